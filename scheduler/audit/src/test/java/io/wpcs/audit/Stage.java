package io.wpcs.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.Position;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorFeedback;
import io.wpcs.testing.TestKafka;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;

/** Topics on a real broker that a test fills by hand, as an honest or a faulty scheduler would. */
final class Stage implements AutoCloseable {
    static final String ID = "ap";

    /** The feedback partition that murmur2 gives {@link #ID}, of two. */
    static final int HOME = Utils.toPositive(Utils.murmur2(ID.getBytes(UTF_8))) % 2;

    static final int AWAY = 1 - HOME;

    private static final long ORIGIN = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();

    final Topics topics = new Topics(TestKafka.uniquePrefix());
    private final TestKafka kafka = TestKafka.shared();
    private final KafkaProducer<byte[], byte[]> producer = kafka.producer(Map.of("linger.ms", 0));
    private long clockMs = System.currentTimeMillis() - Duration.ofDays(1).toMillis();

    /** The outputs have other partition counts than the feedback, which the audit must not mind. */
    Stage() {
        kafka.createTopic(topics.feedback(), 2, Map.of());
        for (String topic : List.of(topics.decisions(), topics.telemetry(), topics.rejected())) {
            kafka.createTopic(topic, 1, Map.of());
        }
    }

    static Solved round(int index) {
        return Solved.of(
                ID, ORIGIN + index * Solved.LENGTH_MS, AccessPoint.defaults(), Solved.SENSORS, Optimizer.alternating());
    }

    static SensorFeedback event(int round, long afterStartMs, String sensorId) {
        return Solved.feedback(ID, ORIGIN + round * Solved.LENGTH_MS + afterStartMs, Solved.sensor(sensorId, 0.5));
    }

    /** Sends a round's feedback, and notes in its telemetry where that lies. */
    Solved feed(Solved round) {
        List<Long> offsets = round.feedback().stream().map(this::feed).toList();
        round.telemetry().setPartition(HOME);
        round.telemetry().setFirstOffset(offsets.get(0));
        round.telemetry().setLastOffset(offsets.get(offsets.size() - 1));
        return round;
    }

    long feed(SensorFeedback event) {
        return feed(HOME, event);
    }

    long feed(int partition, SensorFeedback event) {
        return send(record(topics.feedback(), partition, ID, bytes(SensorFeedback.class, event)));
    }

    long forward(SensorFeedback event, String from) {
        var copy = record(topics.feedback(), HOME, ID, bytes(SensorFeedback.class, event));
        copy.headers().add("wpcs-forwarded-from", from.getBytes(UTF_8));
        return send(copy);
    }

    /** Feeds and decides a round. */
    Solved play(int index) {
        return decide(feed(round(index)));
    }

    Solved decide(Solved round) {
        publish(round.decision());
        publish(round.telemetry());
        return round;
    }

    void publish(AllocationDecision decision) {
        send(recordOf(decision));
    }

    void publish(RewardTelemetry telemetry) {
        send(recordOf(telemetry));
    }

    ProducerRecord<byte[], byte[]> recordOf(AllocationDecision decision) {
        return record(topics.decisions(), 0, ID, bytes(AllocationDecision.class, decision));
    }

    ProducerRecord<byte[], byte[]> recordOf(RewardTelemetry telemetry) {
        return record(topics.telemetry(), 0, ID, bytes(RewardTelemetry.class, telemetry));
    }

    void reject(int partition, long offset, RejectionReason reason) {
        reject(partition, offset, null, reason);
    }

    void reject(int partition, long offset, Integer index, RejectionReason reason) {
        var rejection = new RejectedFeedback(
                ID,
                reason,
                "staged",
                partition,
                offset,
                Instant.ofEpochMilli(clockMs),
                ByteBuffer.allocate(0),
                0,
                null,
                index);
        send(record(topics.rejected(), 0, ID, bytes(RejectedFeedback.class, rejection)));
    }

    long send(String topic, int partition, String key, byte[] value) {
        return send(record(topic, partition, key, value));
    }

    void commit(int partition, long offset, long handled) {
        var commit = new OffsetAndMetadata(offset, new Position(offset, handled).metadata());
        try (Admin admin = kafka.admin()) {
            TestKafka.get(admin.alterConsumerGroupOffsets(
                            groupId(), Map.of(new TopicPartition(topics.feedback(), partition), commit))
                    .all());
        }
    }

    /** Deletes the front of a partition, as retention would. */
    void expire(String topic, int partition, long before) {
        try (Admin admin = kafka.admin()) {
            TestKafka.get(admin.deleteRecords(
                            Map.of(new TopicPartition(topic, partition), RecordsToDelete.beforeOffset(before)))
                    .all());
        }
    }

    void compact(String topic) {
        var policy = new AlterConfigOp(new ConfigEntry("cleanup.policy", "compact,delete"), AlterConfigOp.OpType.SET);
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try (Admin admin = kafka.admin()) {
            TestKafka.get(admin.incrementalAlterConfigs(Map.of(resource, List.of(policy)))
                    .all());
            TestKafka.until(
                    () -> TestKafka.get(admin.describeConfigs(List.of(resource)).all())
                            .get(resource)
                            .get("cleanup.policy")
                            .value()
                            .contains("compact"));
        }
    }

    void passAnHour() {
        clockMs += Duration.ofHours(1).toMillis();
    }

    Report audit() {
        return Audit.run(Cluster.at(kafka.bootstrapServers()), topics, groupId(), Codecs.defaults());
    }

    static <T extends SpecificRecord> byte[] bytes(Class<T> type, T record) {
        return Codecs.defaults().writer(type, "any").write(record);
    }

    private String groupId() {
        return topics.prefix() + "scheduler";
    }

    private ProducerRecord<byte[], byte[]> record(String topic, int partition, String key, byte[] value) {
        return new ProducerRecord<>(topic, partition, clockMs, key.getBytes(UTF_8), value);
    }

    private long send(ProducerRecord<byte[], byte[]> record) {
        return TestKafka.get(producer.send(record)).offset();
    }

    @Override
    public void close() {
        producer.close();
    }
}
