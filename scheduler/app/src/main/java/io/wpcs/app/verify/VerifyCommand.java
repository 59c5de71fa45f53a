package io.wpcs.app.verify;

import io.wpcs.app.command.Terminal;
import io.wpcs.app.settings.KafkaOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.audit.Audit;
import io.wpcs.audit.Report;
import io.wpcs.cluster.Cluster;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code wpcs verify}. */
@Command(
        name = "verify",
        footer = "  wpcs verify -b localhost:9092",
        description = {
            "Audit the topics against the scheduler's promises.",
            "Checks that each round is decided once, within its constraints and as near its optimum as it claims, "
                    + "and that no feedback is lost. It only reads, and may run beside the scheduler. "
                    + "Exits with 1 if it finds a violation."
        })
public final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions options;

    @Override
    public Integer call() {
        Settings settings = options.load();
        Cluster cluster = settings.cluster();
        try {
            Report report = Audit.run(cluster, settings.topics(), settings.groupId(), settings.codecs());
            PrintWriter out = spec.commandLine().getOut();
            Terminal.printTable(out, report.tally(), column -> column == 1);
            out.println();
            report.findings().forEach(line -> out.println(Terminal.printable(line)));
            return report.isClean() ? ExitCode.OK : ExitCode.SOFTWARE;
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }
}
