package io.wpcs.app.settings;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.InstanceSettings;
import io.wpcs.cluster.TopicOptions;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.files.BadInputException;
import io.wpcs.operations.Deployment;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.pipeline.kafka.Capacity;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Planner;
import io.wpcs.records.Limits;
import io.wpcs.records.RoundRules;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.WireFormat;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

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
        return with(key, value.toString(), "the command line");
    }

    /** The same, with the place of the value for messages. */
    public Settings with(String key, String value, String source) {
        List<Entry> entries = new ArrayList<>(given.values());
        entries.add(Entry.checked(key, value, source));
        return new Settings(entries);
    }

    /** These settings, with some back at their defaults. */
    public Settings without(Collection<String> keys) {
        return new Settings(given.values().stream()
                .filter(entry -> !keys.contains(entry.name()))
                .toList());
    }

    /** The names of the settings that each access point may have for itself. */
    public static List<String> accessPointKeys() {
        return Keys.OF_ACCESS_POINT.stream().map(Key::name).toList();
    }

    /** Whether the user gave this setting a value. */
    public boolean isSet(String key) {
        return given.containsKey(Keys.find(key).orElseThrow().name());
    }

    /** Where a setting's value comes from, such as {@code --set}, a variable's name or {@code default}. */
    public String source(String key) {
        return entry(Keys.find(key).orElseThrow()).source();
    }

    /** A setting's value as it was written, with secrets masked; empty if it is unset. */
    public String text(String key) {
        return entry(Keys.find(key).orElseThrow()).shown();
    }

    /** What holds for an access point that has no settings of its own. */
    public AppliedSettings ofAccessPoints() {
        Map<String, Object> values = new HashMap<>();
        Keys.OF_ACCESS_POINT.forEach(key -> find(key).ifPresent(value -> values.put(key.name(), value)));
        return checked(() -> AppliedSettings.of(values));
    }

    /**
     * A value of one of the {@link #accessPointKeys}, with the type that it has in a record; empty if the text unsets it.
     *
     * @throws BadInputException if it is not of that type
     */
    public static Optional<Object> accessPointValue(String key, String text, String source) {
        return new Settings(List.of(Entry.checked(key, text, source)))
                .find(Keys.find(key).orElseThrow())
                .map(value -> SettingsRecords.parse(key, value.toString()));
    }

    /** A new planner, with the alternating optimizer. */
    public Planner planner() {
        return new Planner(optimizer());
    }

    /** A new alternating optimizer. */
    public Optimizer optimizer() {
        return checked(() ->
                Optimizer.alternating(tolerance(), get(Keys.MAX_ITERATIONS).intValue()));
    }

    /** All that a scheduler runs with. */
    public PipelineConfig pipelineConfig() {
        return new PipelineConfig(
                topicSetup(),
                groupId(),
                roundRules(),
                codecs(),
                this::planner,
                new InstanceSettings(ofRounds(), defaults().ofRounds()),
                new Capacity(get(Keys.WORKERS), Capacity.DEFAULT.heapBytes(), get(Keys.WARM_UP_MS)));
    }

    private Map<String, String> ofRounds() {
        Map<String, String> texts = new TreeMap<>();
        Keys.ofRounds().forEach(key -> find(key).ifPresent(value -> texts.put(key.name(), Keys.text(value))));
        return texts;
    }

    public RoundRules roundRules() {
        return checked(() -> new RoundRules(
                ofAccessPoints(),
                get(Keys.GRACE_MS),
                get(Keys.IDLE_TIMEOUT_MS),
                get(Keys.MAX_CLOCK_SKEW_MS),
                get(Keys.STATE_RETENTION_MS),
                new Limits(
                        get(Keys.MAX_RECORD_BYTES),
                        get(Keys.MAX_ID_LENGTH),
                        get(Keys.MAX_SENSORS_PER_ROUND),
                        get(Keys.MAX_OPEN_ROUNDS),
                        get(Keys.MAX_OPEN_SENSORS),
                        get(Keys.MAX_ACCESS_POINTS))));
    }

    public Cluster cluster() {
        return checked(() -> new Cluster(bootstrapServers(), kafkaProperties()));
    }

    public Deployment deployment() {
        return new Deployment(cluster(), topics(), groupId(), codecs());
    }

    public Topics topics() {
        return new Topics(get(Keys.TOPIC_PREFIX));
    }

    public TopicSetup topicSetup() {
        return topicSetup(cluster());
    }

    private TopicSetup topicSetup(Cluster cluster) {
        return checked(() -> new TopicSetup(
                cluster,
                topics(),
                isSet(Keys.PARTITIONS.name()) ? get(Keys.PARTITIONS) : TopicSetup.AUTOMATIC,
                find(Keys.REPLICATION_FACTOR).orElse(TopicSetup.AUTOMATIC),
                new TopicOptions(
                        get(Keys.RETENTION_MS),
                        get(Keys.RETENTION_BYTES),
                        get(Keys.TOPIC_COMPRESSION),
                        find(Keys.TOPIC_CONFIG).orElse(Map.of()))));
    }

    /** Reads {@code schemaDir} anew at each call. */
    public Codecs codecs() {
        Codecs readers = find(Keys.SCHEMA_REGISTRY)
                .map(Codecs.defaults()::withRegistry)
                .orElse(Codecs.defaults())
                .withWriterSchemas(find(Keys.SCHEMA_DIR).map(SchemaFolder::read).orElse(List.of()));
        return checked(() -> readers.withOutputFormat(WireFormat.parse(get(Keys.OUTPUT_FORMAT))));
    }

    public String bootstrapServers() {
        return find(Keys.BOOTSTRAP_SERVERS)
                .orElseThrow(() -> new BadInputException(
                        "no Kafka broker is named: give --bootstrap-servers HOST:PORT or set bootstrapServers"));
    }

    /** The {@code kafka.*} settings, without that prefix. They may hold secrets. */
    Map<String, String> kafkaProperties() {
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

    public String httpHost() {
        return get(Keys.HTTP_HOST);
    }

    /** The port to serve on; 0 asks for a free one. */
    public int httpPort() {
        return find(Keys.HTTP_PORT).orElse(0);
    }

    /** Finds the faults that only the other modules' types know, so that every command refuses the same settings. */
    void check() {
        roundRules();
        optimizer();
        topicSetup(checked(() -> new Cluster("", kafkaProperties())));
        if (Stream.of(Keys.SCHEMA_DIR, Keys.OUTPUT_FORMAT).anyMatch(key -> isSet(key.name()))) {
            codecs();
        }
    }

    /** Those types start a refusal with the setting's name, which leads to the place where it was given. */
    private <T> T checked(Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            Entry culprit = given.get(message.split(" ", 2)[0]);
            throw new BadInputException(culprit == null ? message : culprit.source() + ": " + message, e);
        }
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
