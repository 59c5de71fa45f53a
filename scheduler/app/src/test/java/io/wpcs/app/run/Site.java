package io.wpcs.app.run;

import static io.wpcs.testing.TestKafka.PATIENCE;
import static io.wpcs.testing.TestKafka.until;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.Position;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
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
import org.slf4j.LoggerFactory;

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
    private final Logger logger = (Logger) LoggerFactory.getLogger("io.wpcs");
    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
    private final Queue<String> notes = new ConcurrentLinkedQueue<>();
    private final AppenderBase<ILoggingEvent> listener = new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
            (event.getLevel() == Level.WARN ? warnings : notes).add(event.getFormattedMessage());
        }
    };
    private Settings settings;

    Site() {
        this(TestKafka.shared());
    }

    Site(TestKafka kafka) {
        this.kafka = kafka;
        this.settings = Settings.defaults()
                .with("bootstrapServers", kafka.bootstrapServers())
                .with("topicPrefix", topics.prefix())
                .with("partitions", PARTITIONS);
    }

    Settings settings() {
        return settings;
    }

    /** What wpcs has logged as warnings in this test. */
    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** What else it has logged. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Waits for a warning with these words, and returns it. */
    String warning(String words) {
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(warnings).anyMatch(line -> line.contains(words)));
        return warnings.stream()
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

    Site set(String key, Object value) {
        settings = settings.with(key, value);
        return this;
    }

    String groupId() {
        return settings.groupId();
    }

    void createTopics() {
        settings.topicSetup().ensure();
    }

    /** The first scheduler fills {@link #meters}. */
    Pipeline start() {
        return start(pipelines.isEmpty() ? meters : new SimpleMeterRegistry());
    }

    Pipeline start(MeterRegistry registry) {
        Pipeline pipeline = Pipeline.start(settings.pipelineConfig(), registry);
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

    /** Runs a command on these topics. */
    Run wpcs(String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        words.addAll(List.of("-b", kafka.bootstrapServers(), "--set", "topicPrefix=" + topics.prefix()));
        return Run.of(words);
    }

    void assertVerifyAccepts() {
        Run verify = wpcs("verify");
        assertThat(verify.exitCode()).as(verify::toString).isZero();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        listener.start();
        logger.setLevel(Level.INFO);
        logger.addAppender(listener);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        stop();
        logger.detachAppender(listener);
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
