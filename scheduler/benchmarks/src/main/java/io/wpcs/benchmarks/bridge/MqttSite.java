package io.wpcs.benchmarks.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.reactivex.Flowable;
import io.wpcs.benchmarks.rig.Program;
import io.wpcs.benchmarks.rig.Rig;
import io.wpcs.bridge.mqtt.MqttSubscriber;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Mosquitto, with readers that publish to it and a bare subscriber. */
final class MqttSite {
    private static final String HOST = "127.0.0.1";
    private static final String DEBIAN_PATH = "/usr/sbin/mosquitto";
    private static final int READERS = 100;
    private static final int TAGS = 10_000;
    private static final String EVENT =
            "{\"timestamp\":\"%s\",\"hostname\":\"reader-%d\",\"eventType\":\"tagInventory\","
                    + "\"tagInventoryEvent\":{\"epcHex\":\"3034257BF400B780%08X\",\"antennaPort\":1,\"peakRssiCdbm\":%d,"
                    + "\"frequency\":866300,\"transmitPowerCdbm\":3000}}";

    private final int port;
    private final Program mosquitto;
    private final Mqtt5BlockingClient publisher;

    MqttSite(Rig rig) throws IOException, InterruptedException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getAllByName(HOST)[0])) {
            port = free.getLocalPort();
        }
        Path config = Files.write(
                rig.directory().resolve("mosquitto.conf"),
                List.of(
                        "listener " + port + " " + HOST,
                        "allow_anonymous true",
                        "max_queued_messages 1000000",
                        "max_inflight_messages 1000",
                        "set_tcp_nodelay true"));
        String program = Files.exists(Path.of(DEBIAN_PATH)) ? DEBIAN_PATH : "mosquitto";
        mosquitto = rig.program("mosquitto", List.of(program, "-c", config.toString()));
        publisher = client();
        mosquitto.await(
                "listen",
                Rig.START_LIMIT,
                () -> publisher
                        .toAsync()
                        .connect()
                        .handle((answer, failure) -> failure == null)
                        .join());
    }

    String url() {
        return "tcp://" + HOST + ":" + port;
    }

    Program mosquitto() {
        return mosquitto;
    }

    /** Counts messages and does nothing else, with the bridge's client, QoS, kind of session and window. */
    AtomicLong subscribeBare(String topic) {
        AtomicLong received = new AtomicLong();
        Mqtt5BlockingClient client = client();
        client.toAsync().publishes(MqttGlobalPublishFilter.ALL, message -> received.incrementAndGet());
        client.connectWith()
                .cleanStart(false)
                .sessionExpiryInterval(3600)
                .restrictions()
                .receiveMaximum(MqttSubscriber.WINDOW)
                .applyRestrictions()
                .send();
        client.subscribeWith().topicFilter(topic).qos(MqttQos.AT_LEAST_ONCE).send();
        return received;
    }

    /** One Impinj event for each tag. */
    static List<Mqtt5Publish> events(String topic) {
        Instant now = Instant.now();
        return IntStream.range(0, TAGS)
                .mapToObj(tag -> EVENT.formatted(now.minusNanos(tag * 99_991L), tag % READERS, tag, -4000 - tag % 3000))
                .map(event -> Mqtt5Publish.builder()
                        .topic(topic)
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .payload(event.getBytes(UTF_8))
                        .build())
                .toList();
    }

    /** As fast as Mosquitto takes them, going round the events. */
    void publish(List<Mqtt5Publish> events, int count) {
        publisher
                .toRx()
                .publish(Flowable.range(0, count).map(n -> events.get(n % events.size())))
                .ignoreElements()
                .blockingAwait();
    }

    private Mqtt5BlockingClient client() {
        return Mqtt5Client.builder().serverHost(HOST).serverPort(port).buildBlocking();
    }
}
