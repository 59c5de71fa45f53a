package io.wpcs.app.settings;

import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigDef.ConfigKey;
import org.apache.kafka.common.config.ConfigException;

/** Checks {@code kafka.*} settings against the clients' own definitions, since the clients ignore a misspelt one. */
final class KafkaKeys {
    private static final Map<String, ConfigKey> KNOWN = new TreeMap<>();

    static {
        KNOWN.putAll(AdminClientConfig.configDef().configKeys());
        KNOWN.putAll(ConsumerConfig.configDef().configKeys());
        KNOWN.putAll(ProducerConfig.configDef().configKeys());
    }

    private KafkaKeys() {}

    /** A name that is unlike any of Kafka's passes, because login modules and other plug-ins have their own. */
    static Entry checked(String name, String text, String source) {
        Optional<String> known = find(name);
        Entry entry = new Entry(Entry.KAFKA + known.orElse(name), text, source);
        if (known.isEmpty()) {
            String nearest = Names.nearest(name, KNOWN.keySet()).orElseThrow();
            if (Names.resembles(name, nearest)) {
                throw new BadInputException(source + ": unknown setting '" + entry.name() + "'; did you mean '"
                        + Entry.KAFKA + nearest + "'?");
            }
        } else if (known.get().equals(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG)) {
            return Entry.checked(Keys.BOOTSTRAP_SERVERS.name(), text, source);
        }
        known.map(KNOWN::get).ifPresent(key -> checkType(key, entry));
        return entry;
    }

    static Optional<String> find(String name) {
        String folded = Names.fold(name);
        return KNOWN.keySet().stream()
                .filter(known -> Names.fold(known).equals(folded))
                .findFirst();
    }

    /** Whether Kafka knows the setting and would log its value. A plug-in's setting may be a secret of any name. */
    static boolean isPublic(String setting) {
        ConfigKey key = KNOWN.get(setting.substring(Entry.KAFKA.length()));
        return key != null && key.type != ConfigDef.Type.PASSWORD;
    }

    private static void checkType(ConfigKey key, Entry entry) {
        // A config provider fills in a ${...} only when the client starts.
        if (entry.text().contains("${")) {
            return;
        }
        try {
            ConfigDef.parseType(key.name, entry.text(), key.type);
        } catch (ConfigException e) {
            throw new BadInputException(entry.source() + ": " + e.getMessage(), e);
        }
    }
}
