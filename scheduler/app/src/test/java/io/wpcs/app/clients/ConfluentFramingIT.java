package io.wpcs.app.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.WireFormat;
import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.net.URI;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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
    static void startRegistry() throws Exception {
        registry = Registry.start(SERVERS);
        registry.requireBackwardCompatibility();
    }

    @AfterAll
    static void stopRegistry() {
        SERVERS.close();
    }

    private void startScheduler() throws Exception {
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
        startScheduler();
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
        startScheduler();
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

    static List<Versions> records() {
        return Versions.all();
    }

    @ParameterizedTest
    @MethodSource("records")
    void bothVersionsShareASubjectAcrossRestarts(Versions record) throws Exception {
        String versions = "/subjects/" + topics.decisions() + "-value/versions";
        byte[] first = write(record.first());
        assertThat(registry.get(versions)).hasSize(1);

        byte[] second = write(record.second());

        assertThat(write(record.first())).isEqualTo(first);
        assertThat(write(record.second())).isEqualTo(second);
        assertThat(registry.get(versions)).hasSize(2);
        assertThat(new Schema.Parser().parse(registry.schemaOf(first))).isEqualTo(record.firstSchema());
        assertThat(read(first, record)).isEqualTo(record.first());
        assertThat(read(second, record)).isEqualTo(record.second());
    }

    @ParameterizedTest
    @MethodSource("records")
    void theSecondVersionMayBeRegisteredFirst(Versions record) throws Exception {
        registry.register(topics.decisions() + "-value", record.second().getSchema());

        for (int start = 0; start < 2; start++) {
            assertThat(read(write(record.first()), record)).isEqualTo(record.first());
            assertThat(read(write(record.second()), record)).isEqualTo(record.second());
        }
    }

    @Test
    void anIncompatibleSubjectIsRefused() throws Exception {
        registry.register(topics.decisions() + "-value", FEEDBACK);

        assertThatIllegalStateException()
                .isThrownBy(() -> write(Versions.decision().first()))
                .withMessageContaining("refuses AllocationDecision");
    }

    @Test
    void pythonResolvesADecisionWithSlotsAgainstTheFirstVersion() throws Exception {
        Versions decision = Versions.decision();
        byte[] value = write(decision.second());
        String script = """
                import io, sys, avro.io, avro.schema
                reader = avro.io.DatumReader(avro.schema.parse(sys.argv[1]), avro.schema.parse(sys.argv[2]))
                print(reader.read(avro.io.BinaryDecoder(io.BytesIO(bytes.fromhex(sys.argv[3])[5:]))))
                """;

        Child python = Python.start(
                processes,
                "-c",
                script,
                registry.schemaOf(value),
                decision.firstSchema().toString(),
                HexFormat.of().formatHex(value));

        assertThat(python.awaitSuccess().out())
                .contains("'sensorId': 'watch'", "'sensorId': 'tag'", "'beamPower': 0.75")
                .doesNotContain("charging");
    }

    /** With codecs of its own, as after a restart. */
    private byte[] write(SpecificRecord record) {
        return Versions.write(codecs().withOutputFormat(WireFormat.CONFLUENT), topics.decisions(), record);
    }

    private static Object read(byte[] value, Versions record) {
        return codecs().reader(record.second().getClass()).read(value);
    }

    private static Codecs codecs() {
        return Codecs.defaults().withRegistry(URI.create(registry.url()));
    }
}
