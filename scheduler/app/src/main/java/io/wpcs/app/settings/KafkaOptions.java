package io.wpcs.app.settings;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --bootstrap-servers}. Its value arrives through the same command's {@link SettingsOptions}. */
public final class KafkaOptions {
    private static final String NAME = "--bootstrap-servers";

    @Option(names = NAME, paramLabel = "HOST:PORT", description = "Kafka brokers, separated by commas.")
    private @Nullable String servers;

    Optional<Entry> entry() {
        return Optional.ofNullable(servers).map(text -> Entry.checked(Keys.BOOTSTRAP_SERVERS.name(), text, NAME));
    }
}
