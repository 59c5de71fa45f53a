package io.wpcs.app.settings;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that reaches Kafka. */
public class KafkaOptions extends SettingsOptions {
    private static final String NAME = "--bootstrap-servers";

    @Option(
            names = {"-b", NAME, "--bootstrap-server"},
            paramLabel = "HOST:PORT",
            order = 98,
            description = "Kafka brokers, separated by commas.")
    private @Nullable String servers;

    @Override
    Stream<Entry> shorthands() {
        return Stream.ofNullable(servers).map(text -> Entry.checked(Keys.BOOTSTRAP_SERVERS.name(), text, NAME));
    }
}
