package io.wpcs.app.command;

import io.wpcs.files.BadInputException;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Refuses groups of options that would have no effect. */
public final class Mixins {
    private Mixins() {}

    /** Throws a {@link BadInputException} if an option of these mixins was given: its name, and then {@code why}. */
    public static void refuse(CommandSpec command, String why, String... mixins) {
        for (String mixin : mixins) {
            for (OptionSpec option :
                    Objects.requireNonNull(command.mixins().get(mixin)).options()) {
                if (command.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                    throw new BadInputException(option.longestName() + why);
                }
            }
        }
    }
}
