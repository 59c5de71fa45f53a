package io.wpcs.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.app.accesspoint.AccessPointCommand;
import io.wpcs.app.beams.BeamsCommand;
import io.wpcs.app.bridge.BridgeCommand;
import io.wpcs.app.broker.BrokerCommand;
import io.wpcs.app.command.CompilerDirectives;
import io.wpcs.app.command.KafkaThreadErrors;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.dashboard.DashboardCommand;
import io.wpcs.app.explain.ExplainCommand;
import io.wpcs.app.figures.FiguresCommand;
import io.wpcs.app.fleet.ApplyCommand;
import io.wpcs.app.fleet.ExportCommand;
import io.wpcs.app.help.CompletionCommand;
import io.wpcs.app.help.HelpCommand;
import io.wpcs.app.load.LoadCommand;
import io.wpcs.app.profile.ProfileCommand;
import io.wpcs.app.repartition.RepartitionCommand;
import io.wpcs.app.replay.ReplayCommand;
import io.wpcs.app.run.DemoCommand;
import io.wpcs.app.run.RunCommand;
import io.wpcs.app.schema.SchemaCommand;
import io.wpcs.app.sensors.SensorsCommand;
import io.wpcs.app.settings.ConfigCommand;
import io.wpcs.app.simulate.SimulateCommand;
import io.wpcs.app.solve.SolveCommand;
import io.wpcs.app.status.StatusCommand;
import io.wpcs.app.tail.TailCommand;
import io.wpcs.app.verify.VerifyCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Properties;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/**
 * The wpcs command. A subcommand prints its results to {@code spec.commandLine().getOut()}, and ends with an exception
 * that {@link ErrorReporter} knows when it cannot do its job.
 */
@Command(
        name = "wpcs",
        description = "A streaming scheduler for wirelessly powered crowd sensing.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {"  wpcs demo", "  wpcs help solve"},
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            BrokerCommand.class,
            BridgeCommand.class,
            LoadCommand.class,
            SolveCommand.class,
            SimulateCommand.class,
            ProfileCommand.class,
            StatusCommand.class,
            AccessPointCommand.class,
            ApplyCommand.class,
            ExportCommand.class,
            BeamsCommand.class,
            SensorsCommand.class,
            ExplainCommand.class,
            ReplayCommand.class,
            TailCommand.class,
            VerifyCommand.class,
            RepartitionCommand.class,
            DashboardCommand.class,
            FiguresCommand.class,
            ConfigCommand.class,
            SchemaCommand.class,
            CompletionCommand.class,
            HelpCommand.class,
        })
public final class Main {
    private Main() {}

    /** Runs a command and exits with 0 if it is done, 1 if it failed, and 2 on bad usage or input. */
    public static void main(String[] args) {
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        CompilerDirectives.apply();
        new KafkaThreadErrors(Main::halt).install();
        int exitCode = run(out, new PrintWriter(System.err, true, UTF_8), args);
        // A reader that has left, as head does, wants no more. Any other failure has lost results.
        if (exitCode == ExitCode.OK && out.checkError() && !Terminal.outputIsPiped()) {
            System.err.println("wpcs: cannot write to standard output; is the disk full?");
            exitCode = ExitCode.SOFTWARE;
        }
        System.exit(exitCode);
    }

    /** Runs a command in this process and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        ErrorReporter errors = new ErrorReporter();
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .registerConverter(Charset.class, Main::encoding)
                    .setParameterExceptionHandler(errors)
                    .setExecutionExceptionHandler(errors)
                    .execute(args);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** With no shutdown hooks, which would wait for the client that has died. */
    private static void halt(String cause) {
        System.err.println("wpcs: " + Terminal.printable(cause));
        Runtime.getRuntime().halt(ExitCode.SOFTWARE);
    }

    private static Charset encoding(String name) {
        if (!Charset.isSupported(name)) {
            throw new TypeConversionException("no encoding is called '" + name + "'; try windows-1252 or Shift_JIS");
        }
        return Charset.forName(name);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            Properties build = new Properties();
            try (InputStream in = Objects.requireNonNull(Main.class.getResourceAsStream("build.properties"))) {
                build.load(in);
            }
            return new String[] {line(build)};
        }

        /** Outside a checkout, Maven leaves the commit's placeholder as it is. */
        static String line(Properties build) {
            String commit = build.getProperty("commit", "");
            String modified = "true".equals(build.getProperty("modified")) ? ", modified" : "";
            return "wpcs " + build.getProperty("version")
                    + (commit.matches("\\p{XDigit}+") ? " (commit " + commit + modified + ")" : "");
        }
    }
}
