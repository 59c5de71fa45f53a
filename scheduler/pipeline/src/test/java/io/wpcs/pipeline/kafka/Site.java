package io.wpcs.pipeline.kafka;

import static io.wpcs.testing.TestKafka.PATIENCE;
import static io.wpcs.testing.TestKafka.until;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.audit.Audit;
import io.wpcs.audit.Report;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.InstanceSettings;
import io.wpcs.cluster.Position;
import io.wpcs.cluster.TopicOptions;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicListing;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One test's own topics on the shared broker, and the schedulers that it starts on them in this process. */
final class Site implements BeforeEachCallback, AfterEachCallback {
    /** The start of a round long past, so that feedback stamped after it is a replay. */
    static final long PAST = 1_700_000_000_000L;

    static final int PARTITIONS = 2;

    final TestKafka kafka;
    final Topics topics = new Topics(TestKafka.uniquePrefix());
    final MeterRegistry meters = new SimpleMeterRegistry();

    private final RecordWriter<SensorFeedback> writer = Codecs.defaults().writer(SensorFeedback.class, "");
    private final List<Pipeline> pipelines = new ArrayList<>();
    private final Logged logged = new Logged();
    private final Map<String, String> kafkaProperties = new HashMap<>();
    private String groupId = topics.prefix() + "scheduler";
    private int partitions = PARTITIONS;
    private int replicas = TopicSetup.AUTOMATIC;
    private TopicOptions options = TopicOptions.DEFAULT;
    private long graceMs = RoundRules.DEFAULT.graceMs();
    private long idleTimeoutMs = RoundRules.DEFAULT.idleTimeoutMs();
    private Codecs codecs = Codecs.defaults();
    private InstanceSettings told = InstanceSettings.DEFAULT;
    private Capacity capacity = Capacity.DEFAULT;

    Site() {
        this(TestKafka.shared());
    }

    Site(TestKafka kafka) {
        this.kafka = kafka;
    }

    Site partitions(int count) {
        partitions = count;
        return this;
    }

    Site replicas(int count) {
        replicas = count;
        return this;
    }

    Site options(TopicOptions wishes) {
        options = wishes;
        return this;
    }

    Site topicConfig(String text) {
        return options(new TopicOptions(
                options.retentionMs(),
                options.retentionBytes(),
                options.compression(),
                TopicOptions.parseConfigs(text)));
    }

    Site graceMs(long millis) {
        graceMs = millis;
        return this;
    }

    Site idleTimeoutMs(long millis) {
        idleTimeoutMs = millis;
        return this;
    }

    Site codecs(UnaryOperator<Codecs> change) {
        codecs = change.apply(codecs);
        return this;
    }

    /** What the next scheduler tells the others of its settings. */
    Site telling(InstanceSettings settings) {
        told = settings;
        return this;
    }

    Site capacity(int workers, long warmUpMs) {
        capacity = new Capacity(workers, capacity.heapBytes(), warmUpMs);
        return this;
    }

    Site group(String id) {
        groupId = id;
        return this;
    }

    /** A property of every Kafka client. */
    Site property(String key, String value) {
        kafkaProperties.put(key, value);
        return this;
    }

    PipelineConfig config() {
        Cluster cluster = new Cluster(kafka.bootstrapServers(), Map.copyOf(kafkaProperties));
        RoundRules usual = RoundRules.DEFAULT;
        return new PipelineConfig(
                new TopicSetup(cluster, topics, partitions, replicas, options),
                groupId,
                new RoundRules(
                        usual.defaults(),
                        graceMs,
                        idleTimeoutMs,
                        usual.maxClockSkewMs(),
                        usual.stateRetentionMs(),
                        usual.limits()),
                codecs,
                PipelineConfig.of(cluster, topics).planner(),
                told,
                capacity);
    }

    /** What wpcs has logged as warnings in this test. */
    List<String> warnings() {
        return logged.warnings();
    }

    /** What else it has logged. */
    List<String> notes() {
        return logged.notes();
    }

    /** Waits for a warning with these words, and returns it. */
    String warning(String words) {
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(warnings()).anyMatch(line -> line.contains(words)));
        return warnings().stream()
                .filter(line -> line.contains(words))
                .findFirst()
                .orElseThrow();
    }

    void delete(String topic) {
        Uuid id = idOf(topic);
        admin(admin -> admin.deleteTopics(List.of(topic)).all());
        until(() -> !id.equals(idOf(topic)));
    }

    /** Null if there is no such topic. */
    Uuid idOf(String topic) {
        TopicListing listing =
                admin(admin -> admin.listTopics().namesToListings()).get(topic);
        return listing == null ? null : listing.topicId();
    }

    String config(String topic, String key) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin(admin -> admin.describeConfigs(List.of(resource)).all())
                .get(resource)
                .get(key)
                .value();
    }

    void configure(String topic, String key, String value) {
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET);
        admin(admin -> admin.incrementalAlterConfigs(
                        Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(change)))
                .all());
        until(() -> config(topic, key).equals(value));
    }

    String groupId() {
        return groupId;
    }

    void createTopics() {
        config().setup().ensure();
    }

    /** The first scheduler fills {@link #meters}. */
    Pipeline start() {
        return start(pipelines.isEmpty() ? meters : new SimpleMeterRegistry());
    }

    Pipeline start(MeterRegistry registry) {
        Pipeline pipeline = Pipeline.start(config(), registry);
        pipelines.add(pipeline);
        return pipeline;
    }

    /** Stops every scheduler. */
    void stop() {
        pipelines.forEach(Pipeline::close);
    }

    void awaitEmptyGroup() {
        until(() -> admin(admin ->
                        admin.describeConsumerGroups(List.of(groupId())).all())
                .get(groupId())
                .members()
                .isEmpty());
    }

    ProducerRecord<byte[], byte[]> report(
            String accessPointId, String sensorId, long timestamp, Integer expectedSensors) {
        SensorFeedback feedback = new SensorFeedback(
                accessPointId,
                sensorId,
                Instant.ofEpochMilli(timestamp),
                1e-3,
                0.04,
                null,
                5e4,
                3e-12,
                4e-12,
                5e8,
                6e-14,
                null,
                expectedSensors);
        return TestKafka.record(topics.feedback(), accessPointId, writer.write(feedback));
    }

    /** Sends a round that one sensor completes. */
    void sendRound(String accessPointId, int round) {
        kafka.send(List.of(report(accessPointId, "only", PAST + 2000L * round, 1)));
    }

    void sendSettings(String accessPointId, String json) {
        kafka.send(topics.accessPoints(), accessPointId, json.getBytes(UTF_8));
    }

    /** Has that round of the access point decided, and returns the budget that it had. */
    double budgetOf(String accessPointId, int round) {
        int before = telemetry(0).size();
        sendRound(accessPointId, round);
        return telemetry(before + 1).stream()
                .filter(decided -> decided.getAccessPointId().equals(accessPointId))
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .getSettings()
                .getPowerBudget();
    }

    List<RewardTelemetry> telemetry(int atLeast) {
        return read(topics.telemetry(), RewardTelemetry.class, atLeast);
    }

    List<AllocationDecision> decisions(int atLeast) {
        return read(topics.decisions(), AllocationDecision.class, atLeast);
    }

    List<RejectedFeedback> rejections(int atLeast) {
        return read(topics.rejected(), RejectedFeedback.class, atLeast);
    }

    <T> T admin(Function<Admin, KafkaFuture<T>> call) {
        try (Admin admin = kafka.admin()) {
            return TestKafka.get(call.apply(admin));
        }
    }

    /** The number of feedback records whose handling is committed. */
    long handled() {
        return admin(admin -> admin.listConsumerGroupOffsets(groupId()).partitionsToOffsetAndMetadata())
                .values()
                .stream()
                .flatMap(commit -> Position.fromCommit(commit.offset(), commit.metadata()).stream())
                .mapToLong(Position::handled)
                .sum();
    }

    double count(String meter) {
        return meters.get(meter).meter().measure().iterator().next().getValue();
    }

    /** The message with which a scheduler ends. */
    static String refusalOf(Pipeline pipeline) {
        until(() -> !pipeline.live());
        return pipeline.ended()
                .handle((done, failure) -> failure.getCause().getMessage())
                .toCompletableFuture()
                .join();
    }

    void assertVerifyAccepts() {
        Report report = Audit.run(config().cluster(), topics, groupId, codecs);
        assertThat(report.isClean()).as("%s", report.findings()).isTrue();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        logged.listenOnThisThread();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        stop();
    }

    /** Waits for that many, then reads all that there are, so that a surplus shows. */
    private <T extends SpecificRecord> List<T> read(String topic, Class<T> type, int atLeast) {
        RecordReader<T> reader = Codecs.defaults().reader(type);
        kafka.awaitRecords(topic, atLeast);
        return kafka.read(topic).stream()
                .map(record -> reader.read(record.value()))
                .toList();
    }
}
