package io.wpcs.app.settings;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that serves HTTP and brings its own broker. */
public final class HttpOptions extends SettingsOptions {
    static final String NAME = "--http-port";
    static final String HELP = "Port of the HTTP server. Default: a free one.";

    @Option(names = NAME, paramLabel = "N", order = 99, description = HELP)
    private @Nullable String port;

    @Override
    Stream<Entry> shorthands() {
        return entry(port);
    }

    static Stream<Entry> entry(@Nullable String port) {
        return Stream.ofNullable(port).map(text -> Entry.checked(Keys.HTTP_PORT.name(), text, NAME));
    }
}
