package io.wpcs.app.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.Topics;
import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConfluentFramingIT {
    private static final Processes SERVERS = new Processes();
    private static final long ROUND = 1_700_000_000_000L;
    private static final Schema FEEDBACK = SensorFeedback.getClassSchema();
    private static Registry registry;

    @RegisterExtension
    final Processes processes = new Processes();

    private final TestKafka kafka = TestKafka.shared();
    private final Topics topics = new Topics(TestKafka.uniquePrefix());
    private Child scheduler;
    private int feedbackId;

    @BeforeAll
    static void startRegistry() {
        registry = Registry.start(SERVERS);
    }

    @AfterAll
    static void stopRegistry() {
        SERVERS.close();
    }

    @BeforeEach
    void startScheduler() throws Exception {
        scheduler = processes.wpcs(
                "run",
                "--bootstrap-servers=" + kafka.bootstrapServers(),
                "--set=topicPrefix=" + topics.prefix(),
                "--set=outputFormat=confluent",
                "--set=schemaRegistry=" + registry.url().replace("//", "//me:hunter2@"));
        feedbackId = registry.register(topics.feedback() + "-value", FEEDBACK);
        kafka.read(topics.feedback());
    }

    private static GenericRecord feedback(Schema schema, String sensor, long timestamp, int expectedSensors) {
        return new GenericRecordBuilder(schema)
                .set("accessPointId", "ap")
                .set("sensorId", sensor)
                .set("timestamp", timestamp)
                .set("expectedSensors", expectedSensors)
                .set("channelGain", 1e-3)
                .set("utilityWeight", 0.04)
                .set("sensingRate", 5e4)
                .set("sensingEnergyPerBit", 5e-12)
                .set("rewardEnergyPerBit", 5e-12)
                .set("cpuFrequency", 5e8)
                .set("energyPerCycle", 5e-14)
                .build();
    }

    /** The field goes first, so that a reader that ignored the writer's schema would misread everything. */
    private static Schema newerFeedback() {
        List<Schema.Field> fields = new ArrayList<>();
        Schema optional = Schema.createUnion(Schema.create(Schema.Type.NULL), Schema.create(Schema.Type.DOUBLE));
        fields.add(new Schema.Field("battery", optional, null, JsonProperties.NULL_VALUE));
        FEEDBACK.getFields().forEach(field -> fields.add(new Schema.Field(field, field.schema())));
        return Schema.createRecord(FEEDBACK.getName(), null, FEEDBACK.getNamespace(), false, fields);
    }

    private GenericRecord awaitRecord(String topic, int number) throws Exception {
        return registry.unframe(
                kafka.awaitRecords(topic, number).get(number - 1).value());
    }

    @Test
    void readsAndWritesFramedRecordsAndRejectsAnIdThatTheRegistryDenies() throws Exception {
        kafka.send(topics.feedback(), "ap", Registry.frame(999_999, feedback(FEEDBACK, "ghost", ROUND, 1)));
        kafka.send(topics.feedback(), "ap", Registry.frame(feedbackId, feedback(FEEDBACK, "watch", ROUND, 1)));

        assertThat(awaitRecord(topics.decisions(), 1).get("allocations").toString())
                .contains("watch")
                .doesNotContain("ghost");
        assertThat(awaitRecord(topics.telemetry(), 1).get("selected")).isEqualTo(1);
        GenericRecord rejected = awaitRecord(topics.rejected(), 1);
        assertThat(rejected.get("reason")).hasToString("MALFORMED");
        assertThat(rejected.get("detail").toString()).contains("999999");
        assertThat(registry.get("/subjects"))
                .extracting(JsonNode::asText)
                .contains(topics.decisions() + "-value", topics.telemetry() + "-value");
    }

    @Test
    void anOutageDelaysARoundButNeitherRejectsNorSplitsIt() throws Exception {
        Schema newer = newerFeedback();
        int newerId = registry.register(topics.feedback() + "-value", newer);
        kafka.send(topics.feedback(), "ap", Registry.frame(feedbackId, feedback(FEEDBACK, "watch", ROUND, 1)));
        awaitRecord(topics.decisions(), 1);

        registry.process().signal("STOP");
        try {
            kafka.send(List.of(
                    TestKafka.record(
                            topics.feedback(),
                            "ap",
                            Registry.frame(feedbackId, feedback(FEEDBACK, "watch", ROUND + 2000, 2))),
                    TestKafka.record(
                            topics.feedback(),
                            "ap",
                            Registry.frame(newerId, feedback(newer, "ring", ROUND + 2000, 2)))));
            scheduler.awaitOutput("cannot use the schema registry");
            assertThat(kafka.read(topics.decisions())).hasSize(1);
        } finally {
            registry.process().signal("CONT");
        }

        assertThat(awaitRecord(topics.decisions(), 2).get("allocations").toString())
                .contains("watch", "ring");
        assertThat(kafka.read(topics.rejected())).isEmpty();
        assertThat(scheduler.stop()).isZero();
        assertThat(scheduler.out() + scheduler.err()).doesNotContain("hunter2");
    }
}
