package io.wpcs.app.bridge;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.StopSignal;
import io.wpcs.app.settings.BridgeSettings;
import io.wpcs.app.settings.ServerOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.bridge.Bridge;
import io.wpcs.bridge.BridgeConfig;
import io.wpcs.bridge.mapping.Mapping;
import io.wpcs.bridge.mapping.MappingException;
import io.wpcs.bridge.mqtt.MqttException;
import io.wpcs.dashboard.http.Monitoring;
import io.wpcs.dashboard.http.WebServer;
import io.wpcs.files.BadInputException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wpcs bridge}. */
@Command(
        name = "bridge",
        description = {
            "Turn gateways' own JSON into feedback, and send them decisions over MQTT.",
            "Messages come from MQTT or a Kafka topic. Those that fail go to the topic wpcs.dead-letters."
        },
        footer = {
            "  wpcs bridge --map impinj.jq --dry-run sample.jsonl",
            "  wpcs bridge --map impinj.jq --mqtt tcp://localhost:1883 --subscribe 'tags/#'",
            "  wpcs bridge --map m.jq --from-topic raw --bootstrap-servers localhost:9092"
        })
public final class BridgeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--map",
            paramLabel = "FILE.jq",
            required = true,
            description = "A jq program that turns one message into reports. It can use $topic, $key and $receivedAt.")
    private Path map;

    @Mixin
    private RouteOptions route;

    @Mixin
    private MappingTrial dryRun;

    @Mixin
    private ServerOptions options;

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = options.load();
        Mapping mapping = new BridgeSettings(settings).mapping(map.toString(), WholeFile.read(map));
        try {
            if (dryRun.isWanted()) {
                dryRun.run(mapping, settings.roundRules(), route.sourceName().orElse(""), spec.commandLine());
            } else {
                serve(route.config(settings, mapping), settings);
            }
            return ExitCode.OK;
        } catch (MappingException | MqttException e) {
            String message = String.valueOf(e.getMessage());
            throw e instanceof MappingException fault && fault.isBadProgram()
                    ? new BadInputException(message, e)
                    : new FailureException(message, e);
        }
    }

    /** Binds the port before it connects, so that a port in use takes no other bridge's session. */
    private void serve(BridgeConfig config, Settings settings) throws InterruptedException {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try (StopSignal stop = StopSignal.listen();
                Bridge bridge = new Bridge(config, registry, stop::request);
                WebServer server = WebServer.start(
                        settings.httpHost(),
                        settings.httpPort(),
                        new Monitoring(bridge::live, bridge::ready, registry))) {
            bridge.start();
            spec.commandLine().getOut().println("Metrics: " + server.url().resolve("metrics"));
            stop.await();
        }
    }
}
