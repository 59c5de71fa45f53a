package io.wpcs.app.settings;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that reaches Kafka and serves HTTP. */
public final class ServerOptions extends KafkaOptions {
    @Option(names = HttpOptions.NAME, paramLabel = "N", order = 99, description = HttpOptions.HELP)
    private @Nullable String port;

    @Override
    Stream<Entry> shorthands() {
        return Stream.concat(super.shorthands(), HttpOptions.entry(port));
    }
}
