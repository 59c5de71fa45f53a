package io.wpcs.app.faults;

import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import io.wpcs.testing.Child;
import io.wpcs.testing.Link;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;

/** Kafka nodes in processes of their own: one {@code wpcs broker}, or a replicated cluster of stock Kafka. */
final class Brokers implements AutoCloseable {
    /** Each scheduler reaches a replicated cluster through links of its own, which lead to listeners of their own. */
    static final int SEATS = 2;

    private final Processes processes;
    private final Map<String, String> environment;
    private final Path directory;
    private final Child[] nodes;
    private final int[] ports;
    private final Link[][] links;

    /** Returns once all nodes serve. */
    Brokers(Processes processes, Path directory, int count, Map<String, String> environment) throws Exception {
        this.environment = environment;
        this.processes = processes;
        this.directory = directory;
        this.nodes = new Child[count];
        // The clients' ports, then the controllers', then those of each seat.
        this.ports = IntStream.generate(Processes::freePort)
                .distinct()
                .limit((2L + SEATS) * count)
                .toArray();
        this.links = new Link[SEATS][isReplicated() ? count : 0];
        for (int seat = 0; seat < SEATS; seat++) {
            for (int node = 0; node < links[seat].length; node++) {
                links[seat][node] = new Link(seatPort(seat, node));
            }
        }
        String clusterId = Uuid.randomUuid().toString();
        for (int node = 0; node < count; node++) {
            if (isReplicated()) {
                format(node, clusterId);
            }
            start(node);
        }
        awaitWhole();
    }

    int count() {
        return nodes.length;
    }

    boolean isReplicated() {
        return count() > 1;
    }

    String bootstrapServers() {
        return IntStream.range(0, count())
                .mapToObj(node -> "127.0.0.1:" + ports[node])
                .collect(joining(","));
    }

    /** For the scheduler in this seat. */
    String bootstrapServers(int seat) {
        return isReplicated()
                ? links(seat).stream().map(link -> "127.0.0.1:" + link.port()).collect(joining(","))
                : bootstrapServers();
    }

    /** One for each node; none if there is a single broker. */
    List<Link> links(int seat) {
        return List.of(links[seat]);
    }

    @Override
    public void close() {
        IntStream.range(0, SEATS).forEach(seat -> links(seat).forEach(Link::close));
    }

    private int seatPort(int seat, int node) {
        return ports[(2 + seat) * count() + node];
    }

    void kill(int node) {
        nodes[node].kill();
    }

    void start(int node) {
        if (isReplicated()) {
            Path java = Path.of(System.getProperty("java.home"), "bin", "java");
            Path libraries = Processes.launcher().getParent().resolveSibling("lib");
            nodes[node] = processes.start(
                    "kafka" + node,
                    Map.of(),
                    List.of(
                            java.toString(),
                            "-Xmx512m",
                            "-XX:TieredStopAtLevel=1",
                            "-XX:+UseSerialGC",
                            "-cp",
                            libraries + "/*",
                            "kafka.Kafka",
                            properties(node).toString()));
        } else {
            nodes[node] = processes.wpcs(
                    environment, List.of("broker", "--port", "" + ports[node], "--data-dir", data(node)));
            nodes[node].awaitOutput("Kafka is ready");
        }
    }

    /** Waits until every replica is in sync, so that the loss of any one node is safe. */
    void awaitWhole() {
        try (Admin admin = TestKafka.at(bootstrapServers()).admin()) {
            await("all brokers in sync")
                    .atMost(TestKafka.PATIENCE)
                    .failFast(() -> {
                        for (Child node : nodes) {
                            if (!node.isAlive()) {
                                throw new AssertionError("a broker has ended: " + node);
                            }
                        }
                    })
                    .ignoreExceptionsInstanceOf(IllegalStateException.class)
                    .until(() -> isWhole(admin));
        }
    }

    private boolean isWhole(Admin admin) {
        var topics = TestKafka.get(
                admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
        return TestKafka.get(admin.describeCluster().nodes()).size() == count()
                && TestKafka.get(admin.describeTopics(topics).allTopicNames()).values().stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .allMatch(partition -> partition.isr().size() == count());
    }

    private void format(int node, String clusterId) throws Exception {
        String voters = IntStream.range(0, count())
                .mapToObj(voter -> voter + "@127.0.0.1:" + ports[count() + voter])
                .collect(joining(","));
        Files.writeString(properties(node), """
                process.roles=broker,controller
                node.id=%d
                listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d,A://127.0.0.1:%d,B://127.0.0.1:%d
                advertised.listeners=PLAINTEXT://127.0.0.1:%d,A://127.0.0.1:%d,B://127.0.0.1:%d
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,A:PLAINTEXT,B:PLAINTEXT
                num.network.threads=1
                controller.listener.names=CONTROLLER
                controller.quorum.voters=%s
                log.dirs=%s
                auto.create.topics.enable=false
                offsets.topic.num.partitions=3
                transaction.state.log.num.partitions=3
                group.initial.rebalance.delay.ms=0
                broker.session.timeout.ms=4000
                broker.heartbeat.interval.ms=500
                leader.imbalance.check.interval.seconds=5
                log.cleaner.dedupe.buffer.size=16777216
                """.formatted(
                        node,
                        ports[node],
                        ports[count() + node],
                        seatPort(0, node),
                        seatPort(1, node),
                        ports[node],
                        links[0][node].port(),
                        links[1][node].port(),
                        voters,
                        data(node)));
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                .setNodeId(node)
                .setClusterId(clusterId)
                .setControllerListenerName("CONTROLLER")
                .setDirectories(List.of(data(node)))
                .setMetadataLogDirectory(data(node))
                .run();
    }

    private String data(int node) {
        return directory.resolve("node" + node).toString();
    }

    private Path properties(int node) {
        return directory.resolve("node" + node + ".properties");
    }
}
