package io.wpcs.app.help;

import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wpcs help}. Unlike picocli's own, it reaches a command's subcommands. */
@Command(name = "help", description = "Show the help of a command.", footer = "  wpcs help access-point set")
public final class HelpCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "COMMAND", description = "With none, all commands are listed.")
    private List<String> names = new ArrayList<>();

    @Override
    public void run() {
        CommandLine command = spec.root().commandLine();
        for (String name : names) {
            Map<String, CommandLine> below = command.getSubcommands();
            String parent = command.getCommandSpec().qualifiedName();
            command = below.get(name);
            if (command == null) {
                throw new BadInputException("'" + parent + "' has no command " + Names.quote(name)
                        + Names.nearest(name, below.keySet())
                                .map(nearest -> "; did you mean '" + nearest + "'?")
                                .orElse(""));
            }
        }
        command.usage(spec.commandLine().getOut());
    }
}
