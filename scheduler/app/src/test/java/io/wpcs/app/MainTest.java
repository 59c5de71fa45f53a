package io.wpcs.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.testing.Run;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;

class MainTest {
    static Stream<String> commands() {
        return Arrays.stream(Main.class.getAnnotation(Command.class).subcommands())
                .map(type -> type.getAnnotation(Command.class).name());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasHelpAndTheVersion(String command) {
        assertThat(Run.of(command, "--help").result()).startsWith("Usage: wpcs " + command);
        assertThat(Run.of(command, "--version").result()).matches("wpcs \\d+\\.\\d+\\.\\d+( \\(commit .+\\))?\\R");
    }

    @Test
    void theVersionNamesTheCommitWhereItIsKnown() {
        Properties build = new Properties();
        build.putAll(Map.of("version", "0.3.0", "commit", "${git.commit.id.abbrev}", "modified", "${git.dirty}"));
        assertThat(Main.Version.line(build)).isEqualTo("wpcs 0.3.0");

        build.putAll(Map.of("commit", "bda39c7", "modified", "false"));
        assertThat(Main.Version.line(build)).isEqualTo("wpcs 0.3.0 (commit bda39c7)");

        build.put("modified", "true");
        assertThat(Main.Version.line(build)).isEqualTo("wpcs 0.3.0 (commit bda39c7, modified)");
    }

    @Test
    void listsTheCommandsWhenGivenNone() {
        Run bare = Run.of();

        assertThat(bare.exitCode()).isEqualTo(2);
        assertThat(bare.err()).contains(commands().toList());
    }

    @Test
    void suggestsTheCommandThatWasMeant() {
        Run slip = Run.of("slove");

        assertThat(slip.exitCode()).isEqualTo(2);
        assertThat(slip.err()).contains("wpcs solve");
    }

    @Test
    void doesNotEchoTheValueOfASettingThatLostItsOption() {
        assertThat(Run.of("config", "kafka.ssl.key.password=hunter2").err())
                .contains("kafka.ssl.key.password")
                .doesNotContain("hunter2");
    }

    @Test
    void reportsAWrappedFailureAsOneLine() {
        StringWriter err = new StringWriter();
        CommandLine command =
                new CommandLine(CommandLine.Model.CommandSpec.create()).setErr(new PrintWriter(err, true));
        Exception wrapped = new CompletionException(new FailureException("no\nluck"));

        assertThat(new ErrorReporter().handleExecutionException(wrapped, command, null))
                .isEqualTo(1);
        assertThat(err.toString().lines()).containsExactly("wpcs: no\\nluck");
    }
}
