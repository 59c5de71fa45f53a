package io.wpcs.app;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.OutputClosedException;
import io.wpcs.app.command.Terminal;
import io.wpcs.broker.BrokerException;
import io.wpcs.cluster.ClusterException;
import io.wpcs.dashboard.http.ListenException;
import io.wpcs.files.BadInputException;
import io.wpcs.schemas.RegistryUnavailableException;
import java.io.PrintWriter;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns an expected failure into one line and an exit code. Only a bug gets a stack trace. */
final class ErrorReporter implements IParameterExceptionHandler, IExecutionExceptionHandler {
    private static final int MAX_CAUSES = 20;

    @Override
    public int handleParseException(ParameterException problem, String[] args) {
        CommandLine command = problem.getCommandLine();
        PrintWriter err = command.getErr();
        if (args.length == 0) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        report(command, withoutValues(problem));
        UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    /** Looks through the causes, since Reactor and futures wrap what their tasks throw. */
    @Override
    public int handleExecutionException(Exception problem, CommandLine command, ParseResult parsed) {
        if (problem instanceof OutputClosedException) {
            return ExitCode.OK;
        }
        Throwable cause = problem;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
            if (isExpected(cause)) {
                report(command, String.valueOf(cause.getMessage()));
                LoggerFactory.getLogger(Main.class).debug("The command failed", problem);
                return cause instanceof BadInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
            }
            cause = cause.getCause();
        }
        LoggerFactory.getLogger(Main.class).error("Unexpected failure", problem);
        return ExitCode.SOFTWARE;
    }

    private static boolean isExpected(Throwable problem) {
        return problem instanceof BadInputException
                || problem instanceof FailureException
                || problem instanceof BrokerException
                || problem instanceof ListenException
                || problem instanceof ClusterException
                || problem instanceof RegistryUnavailableException;
    }

    /** A stray KEY=VALUE has probably lost its --set, and its value may be a secret. */
    private static String withoutValues(ParameterException problem) {
        String message = String.valueOf(problem.getMessage());
        if (problem instanceof UnmatchedArgumentException stray) {
            for (String argument : stray.getUnmatched()) {
                message = message.replace(argument, argument.replaceFirst("(?s)=.*", "=..."));
            }
        }
        return message;
    }

    private static void report(CommandLine command, String message) {
        command.getErr().println("wpcs: " + Terminal.printable(message));
    }
}
