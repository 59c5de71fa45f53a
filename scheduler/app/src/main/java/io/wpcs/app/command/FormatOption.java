package io.wpcs.app.command;

import picocli.CommandLine.Option;

/** The choice between output for people and for programs. */
public final class FormatOption {
    @Option(names = "--format", paramLabel = "NAME", order = 90, description = "table (default) or json.")
    private Format format = Format.TABLE;

    private enum Format {
        TABLE,
        JSON
    }

    public boolean isJson() {
        return format == Format.JSON;
    }
}
