package io.wpcs.app.run;

import io.wpcs.app.command.StopSignal;
import io.wpcs.app.settings.ServerOptions;
import io.wpcs.app.settings.Settings;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code wpcs run}. */
@Command(
        name = "run",
        footer = "  wpcs run --http-port 8080 --set powerBudget=0.2 -b localhost:9092",
        description = "Run the scheduler. It creates missing topics; more instances share the work.")
public final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ServerOptions options;

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = options.load();
        try (StopSignal stop = StopSignal.listen();
                Instance instance = new Instance(settings, stop)) {
            spec.commandLine().getOut().println("Dashboard: " + instance.url());
            stop.await();
            return ExitCode.OK;
        }
    }
}
