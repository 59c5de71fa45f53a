package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.wpcs.bridge.mqtt.MqttBroker;
import io.wpcs.bridge.mqtt.MqttBroker.Credentials;
import io.wpcs.bridge.mqtt.MqttBroker.Version;
import io.wpcs.bridge.publish.PublishForm;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import io.wpcs.records.OutputRecords;
import io.wpcs.records.Provenance;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Readings;
import io.wpcs.testing.Rounds;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the decisions topic to gateways. */
class PublishingTest extends Site {
    private final long now = System.currentTimeMillis();

    private static AllocationDecision part(AllocationDecision decision, int part, int parts) {
        return AllocationDecision.newBuilder(decision)
                .setPart(part)
                .setParts(parts)
                .build();
    }

    private static List<Long> roundEnds(List<JsonNode> messages) {
        return messages.stream()
                .map(message -> message.get("roundEnd").asLong())
                .toList();
    }

    /** Each decision must be whole, and in order. */
    private static void assertWhole(List<JsonNode> messages, int decisions, int sensors) {
        List<String> expected = Collections.nCopies(decisions, Readings.sensors(0, sensors)).stream()
                .flatMap(List::stream)
                .toList();
        assertThat(messages.stream().flatMap(message -> message.findValuesAsText("sensorId").stream()))
                .isEqualTo(expected);
        int next = 0;
        for (JsonNode message : messages) {
            assertThat(message.get("part").asInt()).isEqualTo(next);
            next = (next + 1) % message.get("parts").asInt();
        }
        assertThat(next).isZero();
    }

    private static long sensorsFor(String accessPoint, List<Mqtt5Publish> received) {
        return messagesFor(accessPoint, received).stream()
                .mapToLong(message -> message.get("allocations").size())
                .sum();
    }

    @Test
    void publishesWhatIsFreshAndCommittedAcrossARestartAndNeverReadsItBack() throws IOException {
        Mosquitto mqtt = mosquitto();
        List<Mqtt5Publish> received = listen(mqtt);
        setup.ensure();
        decide(decision("early", now, 0), decision("stale", now - 600_001, 0));
        try (var aborting = kafka.producer(Map.of("transactional.id", topics.prefix()))) {
            aborting.initTransactions();
            aborting.beginTransaction();
            TestKafka.get(aborting.send(record(decision("aborted", now, 0))));
            aborting.abortTransaction();
        }
        Bridge first = publish(mqtt.url(), PublishForm.DECISION);
        kafka.send(List.of(
                TestKafka.record(topics.decisions(), 0, "junk", new byte[] {1}),
                record(decision("$a/+#%\né", now, 0))));
        TestKafka.until(() -> received.size() >= 2);
        first.close();

        decide(part(decision("big", now, 0), 0, 2), part(decision("big", now, 0), 1, 2));
        publish(mqtt.url(), PublishForm.DECISION);

        TestKafka.until(() -> received.size() >= 4);
        assertThat(received)
                .extracting(message -> message.getTopic().toString())
                .containsExactly("out/early", "out/%24a%2F%2B%23%25%0Aé", "out/big", "out/big");
        assertThat(received)
                .extracting(message ->
                        Readings.json(message.getPayloadAsBytes()).get("part").asInt())
                .containsExactly(0, 0, 0, 1);
        assertThat(received.get(0).getMessageExpiryInterval().orElseThrow()).isBetween(300L, 600L);
        assertThat(List.of(decisions("stale"), decisions("unreadable"))).containsOnly(1.0);
        mqtt.publish("g/dock", Readings.messages(0, 1));
        awaitSensors(1);
        assertThat(kafka.read(BridgeConfig.deadLetters(topics))).isEmpty();
    }

    @Test
    void eachDecisionGoesToItsOwnGatewayWhileOneIsTooLargeForTheBroker() throws IOException {
        int rounds = 40;
        int gateways = 50;
        Mosquitto mqtt = mosquitto("max_packet_size 4096");
        List<Mqtt5Publish> received = listen(mqtt);
        publish(mqtt.url(), PublishForm.DECISION);

        decide(IntStream.range(0, rounds * gateways)
                .mapToObj(n -> decision("g" + n % gateways, now + n / gateways, n % (2 * gateways) == 7 ? 40 : 1))
                .toArray(AllocationDecision[]::new));

        TestKafka.until(() -> received.size() > rounds * gateways
                && sensorsFor("g7", received) == rounds / 2 * 41
                && decisions("published") == received.size());
        assertThat(received)
                .allSatisfy(message -> assertThat(message.getTopic().toString())
                        .isEqualTo("out/"
                                + Readings.json(message.getPayloadAsBytes())
                                        .get("accessPointId")
                                        .asText()));
        assertThat(roundEnds(messagesFor("g8", received)))
                .isEqualTo(LongStream.range(now, now + rounds).boxed().toList());
        assertThat(decisions("refused")).isZero();
        assertThat(log).anyMatch(line -> line.contains("cut to fit 4096 bytes"));
    }

    /** In the first, Mosquitto objects in its answer. In the second it hangs up, and in the last it would not say. */
    @ParameterizedTest
    @CsvSource({"message_size_limit,5,", "max_packet_size,3.1.1,", "message_size_limit,3.1.1,4096"})
    void aLimitThatTheBrokerDoesNotStateIsLearntOrGiven(String limit, String version, Integer given)
            throws IOException {
        Mosquitto mqtt = mosquitto(limit + " 4096");
        List<Mqtt5Publish> received = listen(mqtt);
        publish(
                MqttBroker.parse(mqtt.url(), Credentials.NONE, Version.of(version)),
                PublishForm.DECISION,
                given == null ? Integer.MAX_VALUE : given);

        for (int round = 1; round <= 7; round++) {
            decide(decision("big", now + round, 40), decision("small", now + round, 2));
            int rounds = round;
            TestKafka.until(
                    () -> sensorsFor("big", received) >= 40L * rounds && sensorsFor("small", received) >= 2L * rounds);
        }

        assertWhole(messagesFor("small", received), 7, 2);
        assertWhole(messagesFor("big", received), 7, 40);
        assertThat(decisions("refused")).isZero();
    }

    /** As AWS does, and many brokers of 3.1.1. */
    @Test
    void aTopicOnWhichTheBrokerHangsUpCostsOnlyItsOwnGateway() throws IOException {
        Mosquitto mqtt = mosquitto();
        List<Mqtt5Publish> received = listen(mqtt);
        try (Quirk quirk = new Quirk(
                mqtt,
                (packet, from, to) -> {
                    if (packet.type() == Quirk.PUBLISH
                            && new String(packet.body(), ISO_8859_1).contains("out/banned")) {
                        throw new IOException("not authorized");
                    }
                    packet.writeTo(to);
                },
                Quirk.NONE)) {
            publish(quirk.url(), PublishForm.DECISION);

            decide(IntStream.range(0, 14)
                    .mapToObj(n -> decision(n % 2 == 0 ? "banned" : "small", now + n / 2, n % 2 == 0 ? 40 : 2))
                    .toArray(AllocationDecision[]::new));

            TestKafka.until(() -> decisions("refused") == 7 && sensorsFor("small", received) >= 14);
            assertWhole(messagesFor("small", received), 7, 2);
            assertThat(roundEnds(messagesFor("small", received))).isSorted();
        }
    }

    @Test
    void aForbiddenTopicIsCountedAndNamed() throws IOException {
        Path rules = Files.writeString(folder.resolve("acl"), "topic deny out/banned\ntopic readwrite #\n");
        Mosquitto mqtt = mosquitto("acl_file " + rules);
        List<Mqtt5Publish> received = listen(mqtt);
        publish(mqtt.url(), PublishForm.DECISION);

        decide(decision("banned", now, 1), decision("small", now, 1));

        TestKafka.until(() -> decisions("refused") == 1 && received.size() == 1);
        assertThat(log).contains("The MQTT broker refuses a decision for 'out/banned': not authorized");
    }

    @Test
    void aScheduleTakesTheChargingTimeFromTheTelemetryIfItMustAndGoesOverAWebSocket() throws IOException {
        int port = Processes.freePort();
        Mosquitto mqtt = mosquitto("listener " + port + " 127.0.0.1", "protocol websockets", "socket_domain ipv4");
        List<Mqtt5Publish> received = listen(mqtt);
        publish("ws://127.0.0.1:" + port, PublishForm.SCHEDULE);
        AllocationDecision untimed = decision("dock", now, 1);
        AllocationDecision timed = decision("dock", now + 1, 0);
        timed.setStartAt(Instant.ofEpochMilli(now + 70));
        timed.setChargingTime(2.0);

        decide(untimed, timed, decision("hall", now, 0));
        TestKafka.until(() -> received.size() == 1);
        kafka.send(topics.telemetry(), "dock", telemetry(untimed, 0.25));
        mqtt.publish("g/dock", List.of(Readings.message(0) + " ".repeat(200_000)));

        TestKafka.until(() -> received.size() == 3);
        assertThat(messagesFor("dock", received))
                .extracting(message -> message.toString().replace('"', '\''))
                .containsExactly(
                        "{'accessPointId':'dock','startAt':" + (now + 500) + ",'part':0,'parts':1,'chargingUs':250000,"
                                + "'sensors':['s0'],'slots':[[0,1000]],'tasks':[[0,500,1500,800000,-3000]]}",
                        "{'accessPointId':'dock','startAt':" + (now + 70) + ",'part':0,'parts':1,'chargingUs':2000000,"
                                + "'sensors':[],'slots':[],'tasks':[]}");
        assertThat(awaitSensors(1)).containsExactly("s0");
    }

    private byte[] telemetry(AllocationDecision decision, double chargingTime) {
        Round round = Rounds.of(
                "dock", 0, AccessPoint.builder().chargingTime(chargingTime).build(), List.of());
        Plan plan = new Planner(Optimizer.alternating()).plan(round, Memory.NONE);
        RewardTelemetry telemetry =
                new OutputRecords().telemetry(round, plan, Provenance.ofFile(0, ClosedBy.values()[0], 0), 0, now);
        telemetry.setRoundStart(decision.getRoundStart());
        telemetry.setRoundEnd(decision.getRoundEnd());
        return Codecs.defaults()
                .writer(RewardTelemetry.class, topics.telemetry())
                .write(telemetry);
    }
}
