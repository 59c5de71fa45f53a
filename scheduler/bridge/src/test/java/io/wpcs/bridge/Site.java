package io.wpcs.bridge;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import com.fasterxml.jackson.databind.JsonNode;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.bridge.BridgeConfig.Outlet;
import io.wpcs.bridge.BridgeConfig.Source;
import io.wpcs.bridge.BridgeConfig.Subscription;
import io.wpcs.bridge.mapping.Mapping;
import io.wpcs.bridge.mqtt.MqttBroker;
import io.wpcs.bridge.mqtt.MqttBroker.Credentials;
import io.wpcs.bridge.mqtt.MqttBroker.Version;
import io.wpcs.bridge.mqtt.TopicTemplate;
import io.wpcs.bridge.publish.PublishForm;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.SensorAllocation;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Readings;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.slf4j.LoggerFactory;

/** Bridges in this process, between the shared Kafka and a Mosquitto of the test's own. */
@Execution(ExecutionMode.CONCURRENT)
abstract class Site {
    private static final ThreadLocal<Queue<String>> LOG = new InheritableThreadLocal<>();

    static {
        AppenderBase<ILoggingEvent> listener = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                Optional.ofNullable(LOG.get()).ifPresent(lines -> lines.add(event.getFormattedMessage()));
            }
        };
        listener.start();
        ((Logger) LoggerFactory.getLogger("io.wpcs")).addAppender(listener);
    }

    @RegisterExtension
    final Processes processes = new Processes();

    @TempDir
    Path folder;

    final TestKafka kafka = TestKafka.shared();
    final Topics topics = new Topics(TestKafka.uniquePrefix());
    final TopicSetup setup = new TopicSetup(Cluster.at(kafka.bootstrapServers()), topics, 2, TopicSetup.AUTOMATIC);
    final MeterRegistry meters = new SimpleMeterRegistry();
    final Queue<String> log = new ConcurrentLinkedQueue<>();
    String program = "";
    int maxMessageBytes = 1 << 20;

    private final List<Bridge> bridges = new ArrayList<>();

    @BeforeEach
    void readMapping() throws IOException {
        program = Files.readString(Path.of(Readings.MAPPING));
    }

    @AfterEach
    void stopBridges() {
        bridges.stream().filter(Bridge::live).forEach(Bridge::close);
    }

    Mosquitto mosquitto(String... moreLines) throws IOException {
        return new Mosquitto(processes, folder, moreLines);
    }

    static MqttBroker at(String url) {
        return MqttBroker.parse(url, Credentials.NONE, Version.AUTO);
    }

    Bridge subscribe(MqttBroker broker, String filter) {
        return start(new Subscription(broker, List.of(filter)), null);
    }

    /** To {@code out/ID}. It reads every topic, as a careless user's would. */
    Bridge publish(MqttBroker broker, PublishForm form, int maxBytes) {
        return start(
                new Subscription(broker, List.of("#")),
                new Outlet(broker, new TopicTemplate("out/{accessPointId}"), form, maxBytes));
    }

    Bridge publish(String url, PublishForm form) {
        return publish(at(url), form, Integer.MAX_VALUE);
    }

    /** Waits until it is ready, or has failed. */
    Bridge start(Source source, Outlet outlet) {
        Mapping mapping = new Mapping("map.jq", program, maxMessageBytes, 10_000, 2000);
        LOG.set(log);
        Bridge bridge = new Bridge(
                new BridgeConfig(source, mapping, false, outlet, "", setup, RoundRules.DEFAULT, Codecs.defaults()),
                meters,
                () -> {});
        bridges.add(bridge);
        bridge.start();
        TestKafka.until(() -> bridge.ready() || !bridge.live());
        return bridge;
    }

    /** What the gateways get from now on, until the broker ends. */
    static List<Mqtt5Publish> listen(Mosquitto mqtt) {
        List<Mqtt5Publish> received = new CopyOnWriteArrayList<>();
        Mqtt5BlockingClient client = Mqtt5Client.builder()
                .serverHost("127.0.0.1")
                .serverPort(mqtt.port())
                .buildBlocking();
        client.toAsync().publishes(MqttGlobalPublishFilter.ALL, received::add);
        client.connect();
        client.subscribeWith().topicFilter("out/+").qos(MqttQos.AT_LEAST_ONCE).send();
        return received;
    }

    static List<JsonNode> messagesFor(String accessPoint, List<Mqtt5Publish> received) {
        return received.stream()
                .filter(message -> message.getTopic().toString().equals("out/" + accessPoint))
                .map(message -> Readings.json(message.getPayloadAsBytes()))
                .toList();
    }

    /** Of a round of ten minutes, for which each sensor has a beam of 1 mW. */
    static AllocationDecision decision(String accessPoint, long roundEnd, int sensors) {
        return AllocationDecision.newBuilder()
                .setAccessPointId(accessPoint)
                .setRoundStart(Instant.ofEpochMilli(roundEnd - 600_000))
                .setRoundEnd(Instant.ofEpochMilli(roundEnd))
                .setPart(0)
                .setParts(1)
                .setLambda(0)
                .setAllocations(IntStream.range(0, sensors)
                        .mapToObj(n -> SensorAllocation.newBuilder()
                                .setSensorId("s" + n)
                                .setBeamPower(1e-3)
                                .setSensedBits(500)
                                .setCompressionRatio(1.5)
                                .setSensingTime(0.1)
                                .setCompressionTime(0.1)
                                .setTransmitTime(0.8)
                                .setTransmitPower(1e-6)
                                .setEnergyReward(1e-9)
                                .setPriority(1)
                                .build())
                        .toList())
                .build();
    }

    ProducerRecord<byte[], byte[]> record(AllocationDecision decision) {
        byte[] value = Codecs.defaults()
                .writer(AllocationDecision.class, topics.decisions())
                .write(decision);
        return TestKafka.record(topics.decisions(), 0, decision.getAccessPointId(), value);
    }

    void decide(AllocationDecision... decisions) {
        kafka.send(Stream.of(decisions).map(this::record).toList());
    }

    double decisions(String outcome) {
        return meters.counter("wpcs.bridge.decisions", "outcome", outcome).count();
    }

    List<String> awaitSensors(int count) {
        return Readings.awaitSensors(kafka, topics.feedback(), count);
    }

    List<JsonNode> awaitDeadLetters(int count) {
        return kafka.awaitRecords(BridgeConfig.deadLetters(topics), count).stream()
                .map(record -> Readings.json(record.value()))
                .toList();
    }
}
