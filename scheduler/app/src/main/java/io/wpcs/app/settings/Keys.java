package io.wpcs.app.settings;

import static io.wpcs.app.settings.Parsers.intFrom;
import static io.wpcs.app.settings.Parsers.oneOf;

import io.wpcs.bridge.mapping.Mapping;
import io.wpcs.cluster.TopicOptions;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.files.Names;
import io.wpcs.optimizer.AccessPointQuantity;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Policy;
import io.wpcs.optimizer.Quantity;
import io.wpcs.optimizer.SolverQuantity;
import io.wpcs.pipeline.kafka.Capacity;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.records.Limits;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Topics;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of all settings but {@code kafka.*}, in the order in which they are shown. */
final class Keys {
    private static final Map<String, Key<?>> BY_FOLDED_NAME = new LinkedHashMap<>();
    private static final RoundRules RULES = RoundRules.DEFAULT;

    private static final int MANY = Integer.MAX_VALUE;

    static {
        AppliedSettings defaults = AppliedSettings.DEFAULT;
        Arrays.stream(AccessPointQuantity.values()).forEach(Keys::quantity);
        choice("compression", defaults.accessPoint().compression(), Compression::label);
        choice("policy", defaults.accessPoint().policy(), Policy::label);
        key("defaultProfile", null, Parsers::text, "The profile of reports that name none and lack constants");
        key(
                "ignoreExpectedSensors",
                defaults.reports().ignoreExpectedSensors(),
                oneOf("true", "false").andThen(Boolean::valueOf),
                "true if no report may complete a round by its expectedSensors");
        key("roundLengthMs", defaults.grid().lengthMs(), Parsers::wholeNumber, "Length of a round");
        key("roundOffsetMs", defaults.grid().offsetMs(), Parsers::wholeNumber, "Shift of the rounds from the epoch");
        key(
                "horizonMs",
                null,
                Parsers::wholeNumber,
                "How far back delivered data counts; if set, the access point plans in the closed loop");
        key(
                "minSlotTime",
                0,
                Parsers::number,
                "The shortest slot that the hardware can carry out, in s; needs horizonMs");
        key(
                "leadMs",
                null,
                Parsers::wholeNumber,
                "From the end of a round to the start of its charging; " + AppliedSettings.DEFAULT_LEAD_MS
                        + " if unset");
    }

    /** The keys above, which each access point may have for itself. */
    static final List<Key<?>> OF_ACCESS_POINT = all();

    static final Key<Long> GRACE_MS =
            key("graceMs", RULES.graceMs(), Parsers::wholeNumber, "How long after its end a round waits for feedback");
    static final Key<Long> IDLE_TIMEOUT_MS = key(
            "idleTimeoutMs",
            RULES.idleTimeoutMs(),
            Parsers::wholeNumber,
            "The silence that closes a round whose feedback all came after its end");
    static final Key<Long> MAX_CLOCK_SKEW_MS = key(
            "maxClockSkewMs",
            RULES.maxClockSkewMs(),
            Parsers::wholeNumber,
            "How far ahead of log time a timestamp may be");
    static final Key<Long> STATE_RETENTION_MS = key(
            "stateRetentionMs",
            RULES.stateRetentionMs(),
            Parsers::wholeNumber,
            "How long a silent access point is remembered");

    static final Key<Double> TOLERANCE = quantity(SolverQuantity.TOLERANCE);
    static final Key<Double> MAX_ITERATIONS = quantity(SolverQuantity.MAX_ITERATIONS);

    static final Key<String> BOOTSTRAP_SERVERS =
            key("bootstrapServers", null, Parsers::addresses, "Kafka brokers, as HOST:PORT, separated by commas");
    static final Key<String> TOPIC_PREFIX =
            key("topicPrefix", Topics.DEFAULT.prefix(), Parsers::topicPrefix, "Start of every topic's name");
    static final Key<String> GROUP_ID = key(
            "groupId",
            null,
            Parsers::text,
            "The schedulers' consumer group; if unset, topicPrefix followed by scheduler");
    static final Key<Integer> PARTITIONS = key(
            "partitions",
            TopicSetup.DEFAULT_PARTITIONS,
            intFrom(1, 100_000),
            "Partitions of the topics that wpcs creates");
    static final Key<Integer> REPLICATION_FACTOR = key(
            "replicationFactor",
            null,
            intFrom(1, Short.MAX_VALUE),
            "Replicas of the topics that wpcs creates; if unset, 3, or the number of brokers if that is lower");
    static final Key<Long> RETENTION_MS = key(
            "retentionMs",
            TopicOptions.DEFAULT.retentionMs(),
            Keys::limit,
            "How long the feedback and output topics that wpcs creates keep a record; -1 for no limit");
    static final Key<Long> RETENTION_BYTES = key(
            "retentionBytes",
            TopicOptions.DEFAULT.retentionBytes(),
            Keys::limit,
            "How much each partition of those topics keeps; -1 for no limit");
    static final Key<String> TOPIC_COMPRESSION = key(
            "topicCompression",
            TopicOptions.DEFAULT.compression(),
            oneOf("none", "lz4", "zstd", "snappy", "gzip"),
            "Of those topics, and of what the scheduler writes: none, lz4, zstd, snappy or gzip");
    static final Key<Map<String, String>> TOPIC_CONFIG = key(
            "topicConfig",
            null,
            TopicOptions::parseConfigs,
            "Kafka's configs for the topics that wpcs creates, as NAME=VALUE or TOPIC:NAME=VALUE, separated by commas");
    static final Key<String> OUTPUT_FORMAT = key(
            "outputFormat",
            "avro",
            oneOf("avro", "json", "confluent"),
            "Wire format of the records that wpcs writes: avro, json or confluent");
    static final Key<URI> SCHEMA_REGISTRY = key(
            "schemaRegistry", null, Parsers::url, "URL of a registry with Confluent's API; may hold user:password@");
    static final Key<Path> SCHEMA_DIR = key(
            "schemaDir", null, text -> Path.of(Parsers.text(text)), "Folder of newer writer schemas, as .avsc files");

    static final Key<String> HTTP_HOST =
            key("httpHost", "127.0.0.1", Parsers::text, "Address to which the HTTP server binds");
    static final Key<Integer> HTTP_PORT = key(
            "httpPort",
            null,
            intFrom(0, Parsers.MAX_PORT),
            "Port of the dashboard, health checks and metrics; a free one if unset or 0");
    static final Key<String> LOG_FORMAT = key("logFormat", "text", oneOf("text", "json"), "text or json");
    static final Key<String> LOG_LEVEL = key(
            "logLevel",
            "info",
            oneOf("off", "error", "warn", "info", "debug", "trace"),
            "off, error, warn, info, debug (adds Kafka's warnings) or trace (adds its information)");

    static final Key<Integer> WORKERS = key(
            "workers",
            Capacity.DEFAULT.workers(),
            intFrom(1, 1024),
            "Members of the group in one instance; each can keep about two cores busy");
    static final Key<Integer> WARM_UP_MS = key(
            "warmUpMs",
            Capacity.DEFAULT.warmUpMs(),
            intFrom(0, MANY),
            "The longest that a new instance warms up its code for a large load; 0 for not at all");

    static final Key<Integer> MAX_RECORD_BYTES =
            key("maxRecordBytes", Limits.DEFAULT.maxRecordBytes(), intFrom(1, MANY), "Largest single report");
    static final Key<Integer> MAX_ID_LENGTH = key(
            "maxIdLength", Limits.DEFAULT.maxIdLength(), intFrom(1, MANY), "Longest id of an access point or a sensor");
    static final Key<Integer> MAX_SENSORS_PER_ROUND = key(
            "maxSensorsPerRound", Limits.DEFAULT.maxSensorsPerRound(), intFrom(1, MANY), "Most sensors in one round");
    static final Key<Integer> MAX_OPEN_ROUNDS = key(
            "maxOpenRounds", Limits.DEFAULT.maxOpenRounds(), intFrom(1, MANY), "Most open rounds of one access point");
    static final Key<Integer> MAX_OPEN_SENSORS = key(
            "maxOpenSensors",
            Limits.DEFAULT.maxOpenSensors(),
            intFrom(1, MANY),
            "Most sensors in all open rounds of one partition");
    static final Key<Integer> MAX_ACCESS_POINTS = key(
            "maxAccessPoints",
            Limits.DEFAULT.maxAccessPoints(),
            intFrom(1, MANY),
            "Most access points in one partition");

    static final Key<String> MQTT_USERNAME =
            key("mqttUsername", null, Parsers::text, "The bridge's user at the MQTT broker");
    static final Key<String> MQTT_PASSWORD = key("mqttPassword", null, Parsers::text, "That user's password");
    static final Key<Path> MQTT_CA_FILE = key(
            "mqttCaFile",
            null,
            Path::of,
            "PEM file of the authorities that vouch for the MQTT broker; if unset, Java's own");
    static final Key<Path> MQTT_KEY_STORE = key(
            "mqttKeyStore",
            null,
            Path::of,
            "PEM or PKCS #12 file with the bridge's certificate and key, if the MQTT broker asks for one");
    static final Key<Path> MQTT_KEY_FILE =
            key("mqttKeyFile", null, Path::of, "PEM file with that key, if it is kept apart");
    static final Key<String> MQTT_KEY_STORE_PASSWORD =
            key("mqttKeyStorePassword", null, Parsers::text, "That key's password");
    static final Key<String> MQTT_VERSION = key(
            "mqttVersion",
            "auto",
            oneOf("auto", "5", "3.1.1"),
            "The MQTT that the bridge speaks; auto tries 5, then 3.1.1");
    static final Key<Integer> MQTT_MAX_BYTES = key(
            "mqttMaxBytes",
            null,
            intFrom(256, Integer.MAX_VALUE),
            "Largest message that the bridge publishes; if unset, what the broker takes");
    static final Key<Integer> MAX_MESSAGE_BYTES = key(
            "maxMessageBytes",
            1_048_576,
            intFrom(1, Mapping.LARGEST_MESSAGE_BYTES),
            "Largest message that the bridge maps");
    static final Key<Integer> MAX_REPORTS_PER_MESSAGE = key(
            "maxReportsPerMessage", 10_000, intFrom(1, MANY), "Most reports that a mapping may make of one message");
    static final Key<Integer> MAX_MAPPING_MS =
            key("maxMappingMs", 2000, intFrom(1, MANY), "Most processor time that a mapping may spend on one message");

    private Keys() {}

    /** The keys that bear on what a scheduler writes, and so should be the same in all instances. */
    static List<Key<?>> ofRounds() {
        List<Key<?>> all = all();
        return Stream.of(
                        all.subList(0, all.indexOf(MAX_ITERATIONS) + 1),
                        List.<Key<?>>of(OUTPUT_FORMAT),
                        all.subList(all.indexOf(MAX_RECORD_BYTES), all.indexOf(MAX_ACCESS_POINTS) + 1))
                .flatMap(List::stream)
                .toList();
    }

    /** A value as a user would write it. */
    static String text(Object value) {
        return value instanceof Double number
                ? number.toString().replace(".0E", "E").replace('E', 'e').replaceFirst("\\.0$", "")
                : value.toString();
    }

    private static long limit(String text) {
        long value = Parsers.wholeNumber(text);
        if (value < 1 && value != -1) {
            throw new IllegalArgumentException("positive, or -1 for no limit");
        }
        return value;
    }

    static List<Key<?>> all() {
        return List.copyOf(BY_FOLDED_NAME.values());
    }

    /** The key of that name, in any letter case and with any separators. */
    static Optional<Key<?>> find(String name) {
        return Optional.ofNullable(BY_FOLDED_NAME.get(Names.fold(name)));
    }

    private static Key<Double> quantity(Quantity quantity) {
        OptionalDouble byDefault = quantity.defaultValue();
        return key(
                quantity.key(),
                byDefault.isPresent() ? byDefault.getAsDouble() : null,
                quantity.isWholeNumber() ? intFrom(1, MANY).andThen(Integer::doubleValue) : Parsers::number,
                quantity.help());
    }

    private static <E extends Enum<E>> Key<String> choice(String name, E byDefault, Function<E, String> label) {
        String[] labels = Arrays.stream(byDefault.getDeclaringClass().getEnumConstants())
                .map(label)
                .toArray(String[]::new);
        String inWords = String.join(", ", labels).replaceFirst(", (?=[^,]*$)", " or ");
        return key(name, label.apply(byDefault), oneOf(labels), inWords);
    }

    private static <T> Key<T> key(
            String name, @Nullable Object byDefault, Function<String, T> parser, String description) {
        Key<T> key = new Key<>(name, byDefault == null ? null : text(byDefault), parser, description);
        BY_FOLDED_NAME.put(Names.fold(name), key);
        return key;
    }
}
