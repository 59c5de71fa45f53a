package io.wpcs.app.settings;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --http-port}. Its value arrives through the same command's {@link SettingsOptions}. */
public final class HttpOptions {
    private static final String NAME = "--http-port";

    @Option(names = NAME, paramLabel = "N", description = "Port of the HTTP server. Default: a free one.")
    private @Nullable String port;

    Optional<Entry> entry() {
        return Optional.ofNullable(port).map(text -> Entry.checked(Keys.HTTP_PORT.name(), text, NAME));
    }
}
