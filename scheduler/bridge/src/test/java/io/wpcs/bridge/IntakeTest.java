package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.bridge.BridgeConfig.KafkaTopic;
import io.wpcs.bridge.Quirk.Packet;
import io.wpcs.bridge.mqtt.MqttBroker;
import io.wpcs.bridge.mqtt.MqttBroker.Credentials;
import io.wpcs.bridge.mqtt.MqttBroker.Version;
import io.wpcs.bridge.mqtt.MqttSubscriber;
import io.wpcs.bridge.publish.PublishForm;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Readings;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From gateways to the feedback topic. */
class IntakeTest extends Site {
    @Test
    void keysReportsAndSetsFaultyMessagesAsideButNotRetainedOnes() throws IOException {
        Mosquitto mqtt = mosquitto();
        mqtt.publish("g/dock", List.of(Readings.message(99)), "-r");
        maxMessageBytes = 1000;
        subscribe(at(mqtt.url()), "g/+");

        mqtt.publish(
                "g/dock",
                List.of(
                        "not json",
                        "{\"readings\": 5}",
                        "\"" + "\\".repeat(300_000) + "\"",
                        Readings.message(1).replace("-30", "30"),
                        Readings.message(0)));

        assertThat(kafka.awaitRecords(topics.feedback(), 1)).singleElement().satisfies(record -> {
            assertThat(record.key()).asString(UTF_8).isEqualTo("dock");
            assertThat(Readings.json(record.value()).get("sensorId").asText()).isEqualTo("s0");
        });
        List<JsonNode> letters = awaitDeadLetters(4);
        assertThat(letters)
                .extracting(letter -> letter.get("reason").asText())
                .containsExactly("NOT_JSON", "MAPPING_FAILED", "OVER_LIMIT", "BAD_REPORT");
        assertThat(letters.get(0).get("payload").asText()).isEqualTo("not json");
        assertThat(letters.get(0).get("topic").asText()).isEqualTo("g/dock");
        assertThat(letters.get(2).get("size").asInt()).isEqualTo(300_002);
        assertThat(log).anyMatch(line -> line.contains("MQTT 5, QoS 1: no report") && line.endsWith("over 7 days"));
    }

    @Test
    void noMessageThatTheBrokerPassesOnStopsTheBridge() throws IOException {
        Mosquitto mqtt = mosquitto("autosave_interval 0");
        subscribe(at(mqtt.url()), "g/+");

        mqtt.publish("g/dock", Readings.messages(0, 1), "-V", "5", "-D", "publish", "response-topic", "replies/+");
        mqtt.publish("g/dock", Readings.messages(1, 2), "-V", "5", "-D", "publish", "payload-format-indicator", "7");
        mqtt.publish(
                "g/dock",
                Readings.messages(2, 3),
                "-V",
                "5",
                "-D",
                "publish",
                "response-topic",
                "#",
                "-D",
                "publish",
                "user-property",
                "wpcs",
                "other");
        mqtt.publish("g/dock", Readings.messages(3, 4), "-q", "0");
        mqtt.publish("g/dock", new byte[40 << 20]);
        mqtt.publish(
                "g/dock",
                (Readings.message(4).replace("\"time\"", "\"room\":\"Café\",\"t\":nan,\"time\"") + "\0")
                        .getBytes(StandardCharsets.ISO_8859_1));

        assertThat(awaitSensors(5)).isEqualTo(Readings.sensors(0, 5));
        assertThat(awaitDeadLetters(1)).singleElement().satisfies(letter -> {
            assertThat(letter.get("reason").asText()).isEqualTo("OVER_LIMIT");
            assertThat(letter.get("size").asInt()).isEqualTo(40 << 20);
        });
        assertThat(meters.counter("wpcs.bridge.unprotected.messages").count()).isEqualTo(1);
        assertThat(log)
                .anyMatch(line -> line.contains("came with QoS 0"))
                .noneMatch(line -> line.contains("try again"));
    }

    @Test
    void bridgesWithDifferentSourcesEachKeepTheirSessionAndALostOneIsReported() throws IOException {
        Mosquitto mqtt = mosquitto("persistence false");
        subscribe(at(mqtt.url()), "a/+").close();
        subscribe(at(mqtt.url()), "b/+");

        mqtt.publish("a/dock", Readings.messages(0, 1));
        mqtt.publish("b/dock", Readings.messages(1, 2));
        assertThat(awaitSensors(1)).containsExactly("s1");
        subscribe(at(mqtt.url()), "a/+");
        assertThat(awaitSensors(2)).containsExactly("s1", "s0");
        assertThat(log).filteredOn(line -> line.contains("session is new")).hasSize(2);

        mqtt.kill();
        mqtt.start();
        TestKafka.until(() -> meters.counter("wpcs.bridge.lost.sessions").count() == 2);
    }

    @Test
    void takesABacklogThatIsLargerThanItsWindowWithNoMessageTwice() throws IOException {
        int half = MqttSubscriber.WINDOW * 2 / 3;
        Mosquitto mqtt = mosquitto("autosave_interval 0");
        program = "{accessPointId: \"dock\", sensorId: .readings[0].id, timestamp: .time, channelGain: 1e-3}";
        subscribe(at(mqtt.url()), "g/+").close();
        // One run of mosquitto_pub cannot count past 65,535.
        mqtt.publish("g/dock", Readings.messages(0, half));
        mqtt.publish("g/dock", Readings.messages(half, 2 * half));

        Bridge bridge = subscribe(at(mqtt.url()), "g/+");
        TestKafka.until(() -> meters.counter("wpcs.bridge.reports").count() >= 2 * half);
        bridge.close();

        assertThat(awaitSensors(2 * half)).isEqualTo(Readings.sensors(0, 2 * half));
    }

    @Test
    void readsABacklogInSeveralPartitionsInTheOrderOfTimeAndPassesOverADeletedRow() {
        int count = 30_000;
        String topic = topics.prefix() + "raw";
        kafka.createTopic(topic, 3, Map.of());
        long start = System.currentTimeMillis() - 60_000;
        kafka.send(List.of(new ProducerRecord<>(topic, 0, start - 1, "deleted".getBytes(UTF_8), (byte[]) null)));
        kafka.send(IntStream.range(0, count)
                .mapToObj(n -> new ProducerRecord<>(
                        topic,
                        n % 7 % 3,
                        start + n,
                        ("s" + n).getBytes(UTF_8),
                        Readings.message(n).getBytes(UTF_8)))
                .toList());
        program = "values | {accessPointId: $topic, sensorId: $key, timestamp: $receivedAt, channelGain: 1e-3}";

        start(new KafkaTopic(topic), null);

        assertThat(awaitSensors(count)).isEqualTo(Readings.sensors(0, count));
        assertThat(awaitDeadLetters(0)).isEmpty();
        assertThat(meters.counter("wpcs.bridge.dead.letters", "reason", "NOT_JSON")
                        .count())
                .isZero();
    }

    @Test
    void staysWithVersion5IfAProxyHangsUpWhileTheBrokerStarts() throws IOException {
        AtomicBoolean started = new AtomicBoolean();
        try (Quirk quirk = new Quirk(
                mosquitto(),
                (packet, from, to) -> {
                    if (!started.getAndSet(true)) {
                        throw new IOException("no broker yet");
                    }
                    packet.writeTo(to);
                },
                Quirk.NONE)) {
            subscribe(at(quirk.url()), "g/+");

            assertThat(log)
                    .anyMatch(line -> line.contains("MQTT 5, QoS 1"))
                    .anyMatch(line -> line.contains("session is new"));
        }
    }

    /** As EMQX 4 and AWS do when Kafka is away, and the acknowledgement with it. AWS also keeps a session for only an hour. */
    @Test
    void takesOnceWhatTheBrokerRepeatsAndSaysWhatTheBrokerGrants() throws IOException {
        Mosquitto mqtt = mosquitto();
        try (Quirk quirk = new Quirk(mqtt, Quirk.NONE, (packet, from, to) -> {
            if (packet.type() == Quirk.CONNACK) {
                new Packet(packet.flags(), new byte[] {0, 0, 5, 0x11, 0, 0, 0x0e, 0x10}).writeTo(to);
            } else if (packet.type() == Quirk.PUBLISH) {
                Packet.writeAll(to, packet, new Packet(packet.flags() | 8, packet.body()));
            } else {
                packet.writeTo(to);
            }
        })) {
            subscribe(at(quirk.url()), "g/+");

            mqtt.publish("g/dock", Readings.messages(0, 3));

            assertThat(awaitSensors(3)).isEqualTo(Readings.sensors(0, 3));
            assertThat(log)
                    .anyMatch(line -> line.endsWith("away for over 60 minutes"))
                    .noneMatch(line -> line.contains("try again"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void speaksVersion3ToABrokerThatRefuses5OrHangsUpOnIt(boolean refuses) throws IOException {
        Mosquitto mqtt = mosquitto("max_qos " + (refuses ? 0 : 1));
        List<com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish> received = listen(mqtt);
        mqtt.publish("g/dock", Readings.messages(9, 10), "-r", "-q", "0");
        try (Quirk quirk = new Quirk(
                mqtt,
                (packet, from, to) -> {
                    if (packet.type() == Quirk.CONNECT && packet.body()[6] == 5) {
                        if (refuses) {
                            new Packet(Quirk.CONNACK << 4, new byte[] {0, 1}).writeTo(from);
                        }
                        throw new IOException("only 3.1.1");
                    }
                    packet.writeTo(to);
                },
                Quirk.NONE)) {
            if (refuses) {
                Bridge insistent = subscribe(MqttBroker.parse(quirk.url(), Credentials.NONE, Version.V5), "#");
                assertThatThrownBy(insistent::close)
                        .hasMessageContaining("unsupported protocol version; check mqttVersion");
                subscribe(at(quirk.url()), "#");
            } else {
                publish(quirk.url(), PublishForm.DECISION);
                decide(decision("dock", System.currentTimeMillis(), 1));
                TestKafka.until(() -> received.size() == 1);
            }
            mqtt.publish("g/dock", Readings.messages(0, 1), "-q", refuses ? "0" : "1");

            assertThat(awaitSensors(1)).containsExactly("s0");
            assertThat(kafka.read(BridgeConfig.deadLetters(topics))).isEmpty();
            assertThat(log)
                    .anyMatch(line -> line.contains(
                            refuses ? "MQTT 3.1.1: the broker grants only QoS 0" : "MQTT 3.1.1, QoS 1: no report"));
        }
    }
}
