package io.wpcs.app.command;

import io.wpcs.files.BadInputException;
import io.wpcs.operations.history.TimeRange;
import picocli.CommandLine.Option;

/** The options that choose rounds by their start. */
public final class RangeOptions {
    @Option(
            names = "--since",
            paramLabel = "TIME",
            converter = TimeOption.class,
            description = "Only rounds that start then or later: " + TimeOption.FORMS)
    private long sinceMs = TimeRange.ALL.sinceMs();

    @Option(
            names = "--until",
            paramLabel = "TIME",
            converter = TimeOption.class,
            description = "Only rounds that start before then.")
    private long untilMs = TimeRange.ALL.untilMs();

    /** Throws {@link BadInputException} if it is empty. */
    public TimeRange range() {
        return checked(sinceMs, untilMs);
    }

    /** The same, for options of these names that mean something else. */
    public static TimeRange checked(long sinceMs, long untilMs) {
        if (untilMs <= sinceMs) {
            throw new BadInputException(
                    "--since is " + Wording.time(sinceMs) + ", which is not before --until, " + Wording.time(untilMs));
        }
        return new TimeRange(sinceMs, untilMs);
    }
}
