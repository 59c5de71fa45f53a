package io.wpcs.app.broker;

import io.wpcs.app.command.StopSignal;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.settings.SettingsOptions;
import io.wpcs.broker.EmbeddedBroker;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.CompressionLibraries;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.files.BadInputException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wpcs broker}. */
@Command(
        name = "broker",
        footer = "  wpcs broker --port 9092 --data-dir kafka-data",
        description = {
            "Run a single-node Kafka for trials and tests.",
            "It listens on 127.0.0.1 only, creates the wpcs topics, and keeps its data across restarts."
        })
public final class BrokerCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;

    @Spec
    private CommandSpec spec;

    @Option(names = "--port", paramLabel = "N", description = "Port for clients; 0 picks a free one. Default: 9092.")
    private int port = 9092;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            required = true,
            description = "Where the data is kept: a new or empty directory, or one from an earlier run.")
    private Path dataDir;

    @Mixin
    private SettingsOptions options;

    @Override
    public Integer call() throws InterruptedException {
        if (port < 0 || port > MAX_PORT) {
            throw new BadInputException("--port must be from 0 to " + MAX_PORT + ", but is " + port);
        }
        Settings settings = options.load();
        try (StopSignal stop = StopSignal.listen();
                EmbeddedBroker broker = EmbeddedBroker.start(port, dataDir)) {
            CompressionLibraries.fault()
                    .ifPresent(fault -> LoggerFactory.getLogger(BrokerCommand.class)
                            .warn("The broker will refuse compressed batches: {}", fault));
            createTopics(settings, broker.bootstrapServers());
            spec.commandLine().getOut().println("Kafka is ready at " + broker.bootstrapServers());
            stop.await();
        }
        return ExitCode.OK;
    }

    /** Lets a gateway send before any scheduler has run. An unfit topic can only be mended on a running broker. */
    private static void createTopics(Settings settings, String address) {
        TopicSetup asked = settings.with("bootstrapServers", address).topicSetup();
        try {
            new TopicSetup(Cluster.at(address), settings.topics(), asked.partitions(), 1, asked.options()).ensure();
        } catch (ClusterException e) {
            LoggerFactory.getLogger(BrokerCommand.class).warn("The topics are not ready: {}", e.getMessage());
        }
    }
}
