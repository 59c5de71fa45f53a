package io.wpcs.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.slf4j.LoggerFactory;

/**
 * Apache Kafka in this process: one KRaft node that listens on loopback only.
 *
 * <p>Its data survives a restart, also after {@code kill -9} and on another port. Clients meet Kafka's default limits,
 * so what works here works on a real cluster.
 */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int NODE_ID = 1;
    private static final String CONTROLLER = "CONTROLLER";
    private static final int MAX_PORT = 65_535;
    private static final int MIB = 1 << 20;

    static {
        // On a failed disk Kafka halts the JVM, and says why only in its own log, which is off by default.
        Exit.setHaltProcedure((code, message) -> {
            LoggerFactory.getLogger(EmbeddedBroker.class)
                    .error(
                            "The broker has halted. Is its disk full or its data damaged? logLevel=debug shows the cause");
            Runtime.getRuntime().halt(code);
        });
    }

    private final KafkaRaftServer server;
    private final DataDirectory data;
    private final boolean temporary;
    private final int port;
    private boolean closed;

    private EmbeddedBroker(KafkaRaftServer server, DataDirectory data, boolean temporary, int port) {
        this.server = server;
        this.data = data;
        this.temporary = temporary;
        this.port = port;
    }

    /**
     * Starts a broker with durable data, and returns once it serves clients.
     *
     * @param port the clients' port, or 0 for a free one
     * @throws BrokerException if the port or the directory cannot be used
     */
    public static EmbeddedBroker start(int port, Path dataDir) {
        return launch(port, dataDir, false, Map.of());
    }

    /** Starts a broker on a free port, with data that {@link #close} deletes. */
    public static EmbeddedBroker temporary() {
        return temporary(Map.of());
    }

    /** As {@link #temporary()}, with Kafka broker properties that override ours. */
    public static EmbeddedBroker temporary(Map<String, String> overrides) {
        try {
            return launch(0, Files.createTempDirectory("wpcs-broker-"), true, overrides);
        } catch (IOException e) {
            throw new BrokerException("cannot create a temporary directory for the broker: " + e.getMessage(), e);
        }
    }

    private static EmbeddedBroker launch(int wantedPort, Path dataDir, boolean temporary, Map<String, String> extra) {
        Ports ports = Ports.find(wantedPort);
        DataDirectory data = DataDirectory.open(dataDir);
        try {
            boolean killed = data.wasKilled();
            data.formatIfNew(NODE_ID, CONTROLLER);
            if (killed) {
                recover(ports, data);
            }
            Properties config = config(ports, data.logs());
            config.putAll(extra);
            return new EmbeddedBroker(startServer(config), data, temporary, ports.clients());
        } catch (Exception e) {
            release(data, temporary);
            throw e instanceof BrokerException known
                    ? known
                    : new BrokerException("the broker did not start: " + rootCause(e), e);
        }
    }

    /**
     * Runs the controller alone, to end the killed broker's registration. Otherwise Kafka 4.4 starts as the leader that
     * it was, resigns, and leads again. In that moment it can complete a transaction without writing its markers, which
     * blocks readers for good, or load a group whose dead members never expire.
     */
    private static void recover(Ports ports, DataDirectory data) throws InterruptedException, ExecutionException {
        String controller = HOST + ":" + ports.controller();
        Properties config = config(ports, data.logs());
        config.put("process.roles", "controller");
        config.put("listeners", CONTROLLER + "://" + controller);
        KafkaRaftServer server = startServer(config);
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_CONTROLLERS_CONFIG, controller))) {
            admin.unregisterBroker(NODE_ID).all().get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof BrokerIdNotRegisteredException)) {
                throw e;
            }
        } finally {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static KafkaRaftServer startServer(Properties config) {
        var server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        try {
            server.startup();
            return server;
        } catch (RuntimeException e) {
            server.shutdown();
            throw e;
        }
    }

    private static Throwable rootCause(Throwable error) {
        return error.getCause() == null ? error : rootCause(error.getCause());
    }

    private static Properties config(Ports ports, Path logs) {
        var config = new Properties();
        String controller = HOST + ":" + ports.controller();
        config.put("process.roles", "broker,controller");
        config.put("node.id", NODE_ID);
        config.put("listeners", "PLAINTEXT://" + HOST + ":" + ports.clients() + "," + CONTROLLER + "://" + controller);
        config.put("controller.listener.names", CONTROLLER);
        config.put("controller.quorum.voters", NODE_ID + "@" + controller);
        config.put("log.dirs", logs.toString());
        // A topic made by accident would lack the timestamp type or compaction that wpcs needs.
        config.put("auto.create.topics.enable", false);

        // One node, and internal topics that are quick to create and to reload.
        config.put("offsets.topic.replication.factor", "1");
        config.put("offsets.topic.num.partitions", 2);
        config.put("offsets.topic.segment.bytes", 16 * MIB);
        config.put("transaction.state.log.replication.factor", "1");
        config.put("transaction.state.log.min.isr", 1);
        config.put("transaction.state.log.num.partitions", 2);
        config.put("transaction.state.log.segment.bytes", 16 * MIB);
        config.put("group.initial.rebalance.delay.ms", 0);

        // The node starts to serve at a heartbeat; and an abandoned transaction blocks readers.
        config.put("broker.heartbeat.interval.ms", 500);
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", 1000);

        // A transaction that begins while the last one's markers are being written would otherwise wait 20 ms.
        config.put("add.partitions.to.txn.retry.backoff.ms", 2);

        // The system's own sizes. Kafka's 100 kB take a wake-up for each such piece of a large request.
        config.put("socket.receive.buffer.bytes", -1);
        config.put("socket.send.buffer.bytes", -1);
        // The cleaner's default buffer alone would take 128 MiB of a heap that the scheduler may share.
        config.put("log.cleaner.dedupe.buffer.size", 16 * MIB);
        config.put("log.cleaner.backoff.ms", 5000);
        config.put("log.retention.check.interval.ms", 30_000);
        return config;
    }

    /** The address for clients, as {@code host:port}. */
    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    /** Blocks until the broker has stopped. */
    public void await() {
        server.awaitShutdown();
    }

    /** Stops the broker and flushes its logs. May be called again, and from any thread. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            server.shutdown();
            server.awaitShutdown();
        } finally {
            release(data, temporary);
        }
    }

    private static void release(DataDirectory data, boolean temporary) {
        data.close();
        if (temporary) {
            data.delete();
        }
    }

    private record Ports(int clients, int controller) {
        /** Binds both at once, so that they differ, and so that a taken port fails before Kafka logs at length. */
        static Ports find(int wanted) {
            if (wanted < 0 || wanted > MAX_PORT) {
                throw new BrokerException("the port must be from 0 to " + MAX_PORT + ", not " + wanted);
            }
            try (var clients = new ServerSocket();
                    var controller = new ServerSocket()) {
                InetAddress loopback = InetAddress.getAllByName(HOST)[0];
                clients.bind(new InetSocketAddress(loopback, wanted));
                controller.bind(new InetSocketAddress(loopback, 0));
                return new Ports(clients.getLocalPort(), controller.getLocalPort());
            } catch (IOException e) {
                throw new BrokerException(
                        "cannot listen on " + HOST + ":" + wanted + " (" + e.getMessage() + "); choose another port",
                        e);
            }
        }
    }
}
