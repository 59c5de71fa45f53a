package io.wpcs.app.help;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wpcs completion}. */
@Command(
        name = "completion",
        description = {
            "Print a script with which bash or zsh completes commands and options.",
            "To use it in this shell: source <(wpcs completion)"
        },
        footer = "  wpcs completion > ~/.local/share/bash-completion/completions/wpcs")
public final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. One script serves both.")
    private Shell shell = Shell.BASH;

    private enum Shell {
        BASH,
        ZSH
    }

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (shell == Shell.ZSH) {
            out.print("autoload -U +X compinit && compinit\n");
        }
        out.print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
    }
}
