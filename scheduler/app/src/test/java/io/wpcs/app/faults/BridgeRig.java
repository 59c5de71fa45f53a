package io.wpcs.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.testing.Child;
import io.wpcs.testing.Link;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.Readings;
import io.wpcs.testing.TestKafka;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Real processes around a bridge: Kafka, a scheduler, Mosquitto, and gateways that note all they send and get. */
final class BridgeRig implements AutoCloseable {
    private static final int GATEWAYS = 20;
    private static final long SEND_INTERVAL_MS = 20;

    final Brokers brokers;

    /** Between the bridge and Mosquitto. */
    final Link link;

    private final Processes processes;
    private final TestKafka kafka;
    private final Mosquitto mqtt;
    private final Child listener;

    /** Each report that Mosquitto has acknowledged, as its gateway and its time. Guarded by the lock. */
    private final List<String> accepted = new ArrayList<>();

    private final java.util.concurrent.locks.Lock sending = new java.util.concurrent.locks.ReentrantLock(true);
    private final CompletableFuture<Void> sender;
    private Mqtt5BlockingClient client;
    private Child bridge;
    private volatile boolean closed;

    /** Returns once schedules flow. */
    BridgeRig(Processes processes, Path directory) throws Exception {
        this.processes = processes;
        mqtt = new Mosquitto(processes, directory);
        link = new Link(mqtt.port());
        brokers = new Brokers(processes, directory, 1, Rig.FRUGAL);
        kafka = TestKafka.at(brokers.bootstrapServers());
        TopicSetup.of(Cluster.at(kafka.bootstrapServers()), Topics.DEFAULT).ensure();
        kafka.send(Topics.DEFAULT.profiles(), "band", Files.readAllBytes(Path.of("../../examples/profiles/band.json")));
        wpcs("run --set beams=1 --set powerBudget=3 --set noisePower=4e-16");
        startBridge();
        String listen = " -h 127.0.0.1 -p " + mqtt.port() + " -V 5 -q 1 -c -i gateways -v -t gateways/+/decision";
        listener =
                processes.start("gateways", Map.of(), List.of((Programs.require("mosquitto_sub") + listen).split(" ")));
        bridge.awaitOutput("Subscribed");
        client = connect();
        sender = CompletableFuture.runAsync(this::send, task -> new Thread(task, "gateways").start());
        try {
            awaitSchedules();
        } catch (RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    private Child wpcs(String arguments) {
        return processes.wpcs(Rig.FRUGAL, List.of((arguments + " -b " + kafka.bootstrapServers()).split(" ")));
    }

    private Mqtt5BlockingClient connect() {
        Mqtt5BlockingClient fresh = Mqtt5Client.builder()
                .serverHost("127.0.0.1")
                .serverPort(mqtt.port())
                .buildBlocking();
        fresh.connect();
        return fresh;
    }

    private void send() {
        for (int sent = 0; !closed; sent++) {
            Rig.pause(SEND_INTERVAL_MS);
            sending.lock();
            try {
                long now = System.currentTimeMillis();
                String scan = Readings.message(sent % 3).replace("" + Readings.TIME, "" + now);
                client.publishWith()
                        .topic("gateways/g" + sent % GATEWAYS + "/readings")
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .payload(scan.getBytes(UTF_8))
                        .send();
                accepted.add("g" + sent % GATEWAYS + " " + now);
            } finally {
                sending.unlock();
            }
        }
    }

    Child bridge() {
        return bridge;
    }

    void startBridge() {
        bridge = wpcs("bridge --mqtt tcp://127.0.0.1:" + link.port() + " --subscribe gateways/+/readings --map "
                + Readings.MAPPING + " --publish gateways/{accessPointId}/decision --publish-form schedule");
    }

    /** Mosquitto loses what it has not saved, whatever the bridge does. So the last reports are held back from the bridge, and saved. */
    void restartMosquitto() {
        link.cut();
        Rig.pause(10 * SEND_INTERVAL_MS);
        sending.lock();
        try {
            mqtt.awaitSaved(accepted.get(accepted.size() - 1).split(" ")[1]);
            mqtt.kill();
            link.reset();
            link.mend();
            mqtt.start();
            client = connect();
        } finally {
            sending.unlock();
        }
    }

    /** Waits until each gateway has a schedule for a round that had not ended yet. */
    void awaitSchedules() {
        long now = System.currentTimeMillis();
        await("a schedule for each gateway")
                .atMost(TestKafka.PATIENCE)
                .pollInterval(Duration.ofMillis(200))
                .failFast(() -> assertThat(bridge.isAlive() && !sender.isDone())
                        .as("%s", bridge)
                        .isTrue())
                .until(() -> arrivals().stream()
                                .filter(each -> each.startAt() > now + 500)
                                .map(Arrival::topic)
                                .distinct()
                                .count()
                        == GATEWAYS);
    }

    private record Arrival(String topic, String accessPointId, long startAt) {}

    private List<Arrival> arrivals() {
        String log = listener.out();
        return log.substring(0, log.lastIndexOf('\n') + 1)
                .lines()
                .map(line -> {
                    String[] words = line.split(" ", 2);
                    JsonNode schedule = Readings.json(words[1].getBytes(UTF_8));
                    return new Arrival(
                            words[0],
                            schedule.get("accessPointId").asText(),
                            schedule.get("startAt").asLong());
                })
                .toList();
    }

    /** Stops the gateways, fails on a violation, and returns a tally. */
    String finish() {
        closed = true;
        sender.join();
        await("every accepted report in Kafka").atMost(TestKafka.PATIENCE).untilAsserted(() -> {
            Set<String> lost = new HashSet<>(accepted);
            reports().forEach(lost::remove);
            assertThat(lost).isEmpty();
        });
        List<Arrival> arrivals = arrivals();
        Set<String> decided = decisions();
        Map<String, Long> newest = new HashMap<>();
        Set<Arrival> different = new LinkedHashSet<>(arrivals);
        for (Arrival arrival : different) {
            assertThat(arrival.topic()).isEqualTo("gateways/" + arrival.accessPointId() + "/decision");
            assertThat(decided.contains(arrival.accessPointId() + " " + arrival.startAt()))
                    .as("%s is committed", arrival)
                    .isTrue();
            assertThat(arrival.startAt())
                    .as("the order of %s", arrival)
                    .isGreaterThan(newest.getOrDefault(arrival.topic(), 0L));
            newest.put(arrival.topic(), arrival.startAt());
        }
        return String.format(
                Locale.ROOT,
                "%,d reports, none lost, %,d repeats; %,d schedules of %,d decisions, none astray or out of order, %,d repeats",
                accepted.size(),
                reports().size() - accepted.size(),
                different.size(),
                decided.size(),
                arrivals.size() - different.size());
    }

    private List<String> reports() {
        return kafka.read(Topics.DEFAULT.feedback()).stream()
                .map(record -> Readings.json(record.value()))
                .map(report -> report.get("accessPointId").asText() + " " + report.get("timestamp"))
                .toList();
    }

    private Set<String> decisions() {
        RecordReader<AllocationDecision> reader = Codecs.defaults().reader(AllocationDecision.class);
        return kafka.read(Topics.DEFAULT.decisions()).stream()
                .map(record -> reader.read(record.value()))
                .map(decision -> decision.getAccessPointId() + " "
                        + (decision.getRoundEnd().toEpochMilli() + 500))
                .collect(Collectors.toSet());
    }

    @Override
    public void close() {
        closed = true;
        link.close();
        brokers.close();
    }
}
