package io.wpcs.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Cluster;
import io.wpcs.dashboard.http.WebServer;
import io.wpcs.dashboard.trouble.Judge;
import io.wpcs.dashboard.trouble.Judges;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import io.wpcs.testing.EventStream;
import io.wpcs.testing.TestKafka;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** A dashboard on topics of its own, and the means to fill them as a scheduler would. */
final class Deployment implements AutoCloseable {
    private static final int PART_SIZE = 5000;
    /** Finds every record bad, with its value as the fault. The scheduler's own judges are tested with the command. */
    private static final Judge JUDGE =
            (key, value) -> Optional.ofNullable(value).map(fault -> new String(fault, UTF_8));

    final TestKafka kafka;
    final Topics topics = new Topics(TestKafka.uniquePrefix());
    private final RecordWriter<RewardTelemetry> telemetry = Codecs.defaults().writer(RewardTelemetry.class, "");
    private final RecordWriter<AllocationDecision> decisions = Codecs.defaults().writer(AllocationDecision.class, "");
    private final Dashboard dashboard;
    private WebServer server;

    Deployment(TestKafka kafka) {
        this.kafka = kafka;
        dashboard = new Dashboard(
                Cluster.at(kafka.bootstrapServers()),
                topics,
                Codecs.defaults(),
                topics.prefix(),
                new Judges(() -> JUDGE, () -> JUDGE));
        server = WebServer.start("127.0.0.1", 0, dashboard);
    }

    Deployment withTopics() {
        kafka.createTopic(topics.telemetry(), 3, Map.of());
        kafka.createTopic(topics.decisions(), 2, Map.of());
        kafka.createTopic(topics.rejected(), 1, Map.of());
        kafka.createTopic(topics.feedback(), 2, Map.of());
        return this;
    }

    URI url() {
        return server.url();
    }

    EventStream events(String path) {
        return new EventStream(url(), path);
    }

    ProducerRecord<byte[], byte[]> record(RewardTelemetry round) {
        long sentAt = round.getDecidedAt().toEpochMilli();
        byte[] key = round.getAccessPointId().getBytes(UTF_8);
        return new ProducerRecord<>(topics.telemetry(), null, sentAt, key, telemetry.write(round));
    }

    void publish(List<RewardTelemetry> rounds) {
        kafka.send(rounds.stream().map(this::record).toList());
    }

    /** Writes a round's decision, split if it is large, and its telemetry. */
    void decide(String id, long roundEnd, double reward, List<SensorAllocation> sensors) {
        decide(Outputs.telemetry(id, roundEnd, reward), sensors);
    }

    void decide(RewardTelemetry round, List<SensorAllocation> sensors) {
        String id = round.getAccessPointId();
        long roundEnd = round.getRoundEnd().toEpochMilli();
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        int parts = Math.max(1, (sensors.size() + PART_SIZE - 1) / PART_SIZE);
        for (int part = 0; part < parts; part++) {
            var slice = sensors.subList(part * PART_SIZE, Math.min(sensors.size(), (part + 1) * PART_SIZE));
            byte[] value = decisions.write(Outputs.part(id, roundEnd, part, parts, slice));
            records.add(new ProducerRecord<>(
                    topics.decisions(), null, round.getDecidedAt().toEpochMilli(), id.getBytes(UTF_8), value));
        }
        records.add(record(round));
        kafka.send(records);
    }

    /** Sends short reports for a round, each a sensor's id and then more fields, and notes in the round where they lie. */
    RewardTelemetry report(RewardTelemetry round, String... reports) {
        String id = round.getAccessPointId();
        List<RecordMetadata> sent = kafka.send(Stream.of(reports)
                .map(report -> report.split(" ", 2))
                .map(report -> """
        {"accessPointId": "%s", "sensorId": "%s", "timestamp": %d, "profile": "band", "channelGainDb": -30, %s}""".formatted(
                                id,
                                report[0],
                                round.getRoundStart().toEpochMilli(),
                                report[1].replaceAll("(\\w+):", "\"$1\":")))
                .map(json -> TestKafka.json(topics.feedback(), id, json))
                .toList());
        round.setPartition(sent.get(0).partition());
        round.setFirstOffset(sent.get(0).offset());
        round.setLastOffset(sent.get(sent.size() - 1).offset());
        return round;
    }

    /** Two closed-loop rounds of {@code ward}. The first lists nobody, and the second has lost its memory. */
    void closeTheLoop(long firstEnd) {
        decide(
                report(
                        Outputs.inLoop("ward", firstEnd),
                        "busy storedEnergy: 5e-4, deliveredBits: 1000",
                        "idle storeVoltage: 1.5, deliveredBits: 9000",
                        "flat storedEnergy: -1e-6",
                        "blind deliveredBits: 0"),
                List.of());
        RewardTelemetry second = report(
                Outputs.inLoop("ward", firstEnd + Outputs.ROUND_MS),
                "busy storedEnergy: 9e-4, deliveredBits: 21000",
                "idle storeVoltage: 1, deliveredBits: 300",
                "wild storedEnergy: 7",
                "flat storedEnergy: 1e-4",
                "blind deliveredBits: 0");
        second.setMemoryLost(true);
        SensorAllocation flat = Outputs.charged("flat", 0, new ChargingSlot(0, 0.0, 0.5, 0.04));
        SensorAllocation blind = Outputs.charged("blind", 0, new ChargingSlot(0, 0.5, 0.5, 0.04));
        List.of(flat, blind).forEach(sensor -> sensor.setBeamPower(0.02));
        blind.setStoredEnergy(4e-4);
        SensorAllocation busy = Outputs.charged("busy", 9);
        busy.setBeamPower(0);
        decide(second, List.of(flat, blind, busy));
    }

    void reject(RejectedFeedback rejection) {
        byte[] value = Codecs.defaults().writer(RejectedFeedback.class, "").write(rejection);
        kafka.send(topics.rejected(), null, value);
    }

    void ignore(String topic, String key, String fault) {
        kafka.createTopic(topic, 1, Map.of());
        kafka.send(topic, key, fault.getBytes(UTF_8));
    }

    /** Stops the HTTP server while the action runs, and then serves on the same port again. */
    void whileDown(Runnable action) {
        int port = url().getPort();
        server.close();
        action.run();
        server = WebServer.start("127.0.0.1", port, dashboard);
    }

    @Override
    public void close() {
        server.close();
        dashboard.close();
    }
}
