package io.wpcs.app.settings;

import io.wpcs.app.command.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The settings in force, checked and immutable. A command gets them from {@link SettingsOptions}. */
public final class Settings {
    private final Map<String, Entry> given = new TreeMap<>();

    /** A later entry overrides an earlier one. */
    Settings(List<Entry> entries) {
        entries.forEach(entry -> given.put(entry.name(), entry));
    }

    /** The defaults alone, whatever the environment says. */
    public static Settings defaults() {
        return new Settings(List.of());
    }

    /**
     * These settings with one value replaced.
     *
     * @throws BadInputException if the key is unknown or the value is wrong
     */
    public Settings with(String key, Object value) {
        List<Entry> entries = new ArrayList<>(given.values());
        entries.add(Entry.checked(key, value.toString(), "the command line"));
        return new Settings(entries);
    }

    /** Whether the user gave this setting a value. */
    public boolean isSet(String key) {
        return given.containsKey(Keys.find(key).orElseThrow().name());
    }

    public String bootstrapServers() {
        return find(Keys.BOOTSTRAP_SERVERS)
                .orElseThrow(() -> new BadInputException(
                        "no Kafka broker is named: give --bootstrap-servers HOST:PORT or set bootstrapServers"));
    }

    /** The {@code kafka.*} settings, without that prefix. They may hold secrets. */
    public Map<String, String> kafkaProperties() {
        Map<String, String> properties = new TreeMap<>();
        kafkaEntries().forEach(entry -> properties.put(entry.name().substring(Entry.KAFKA.length()), entry.text()));
        return properties;
    }

    public String groupId() {
        return find(Keys.GROUP_ID).orElse(get(Keys.TOPIC_PREFIX) + "scheduler");
    }

    public double tolerance() {
        return get(Keys.TOLERANCE);
    }

    public int maxIterations() {
        return get(Keys.MAX_ITERATIONS);
    }

    public String httpHost() {
        return get(Keys.HTTP_HOST);
    }

    /** The port to serve on; 0 asks for a free one. */
    public int httpPort() {
        return find(Keys.HTTP_PORT).orElse(0);
    }

    <T> T get(Key<T> key) {
        return find(key).orElseThrow();
    }

    <T> Optional<T> find(Key<T> key) {
        Entry entry = entry(key);
        return entry.unsets(key) ? Optional.empty() : Optional.of(entry.parse(key));
    }

    Entry entry(Key<?> key) {
        String byDefault = key.byDefault();
        return given.getOrDefault(key.name(), new Entry(key.name(), byDefault == null ? "" : byDefault, "default"));
    }

    List<Entry> kafkaEntries() {
        return given.values().stream()
                .filter(entry -> entry.name().startsWith(Entry.KAFKA))
                .toList();
    }
}
