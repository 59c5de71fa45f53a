package io.wpcs.app.help;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.Main;
import io.wpcs.app.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds every command's help to the habits, and docs/commands.md to the help. {@code -Dregenerate} rewrites that page. */
class CommandReferenceTest {
    private static final Path REFERENCE = Path.of("../../docs/commands.md");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Set<String> SHARED = Set.of("--help", "--version", "--set", "--config", "--bootstrap-servers");
    private static final String TABLE_OR_JSON = "| `--format NAME` | table (default) or json |\n";
    private static final String INTRODUCTION = """
            # Commands

            `wpcs help COMMAND` prints the same at a terminal. Results go to standard output, and all else to standard error.
            The exit code is 0 if a command did its job, 1 if it failed or found a fault, 2 for bad usage, settings or input,
            and 3 if the JVM ran out of memory.

            Every command takes `--help` and `--version`. These options are listed only here:

            | Option | Of | Meaning |
            |---|---|---|
            | `--set KEY=VALUE` | Commands that have [settings](records.md#settings) | Change a setting. May be repeated |
            | `--config FILE` | The same | A YAML file of settings. `WPCS_*` variables and `--set` override it |
            | `-b`, `--bootstrap-server`, `--bootstrap-servers HOST:PORT` | Commands that reach Kafka | The brokers, separated by commas. `WPCS_BOOTSTRAP_SERVERS` saves typing it |
            | `--format json` | Most commands that print a table | Print JSON in its place |

            <!-- Written by: mvn -pl scheduler/app -am test -Dtest=CommandReferenceTest -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate -->
            """;

    private static Stream<CommandSpec> withSubcommands(CommandSpec command) {
        return Stream.concat(
                Stream.of(command),
                command.subcommands().values().stream()
                        .distinct()
                        .flatMap(below -> withSubcommands(below.getCommandSpec())));
    }

    private static Stream<CommandSpec> commands() {
        return withSubcommands(new CommandLine(Main.class).getCommandSpec());
    }

    static Stream<String> names() {
        return commands().map(CommandSpec::qualifiedName);
    }

    /** The arguments of each call of wpcs in an example, without pipes and redirections. */
    private static Stream<String[]> calls(String example) {
        List<List<String>> calls = new ArrayList<>(List.of(new ArrayList<>()));
        WORD.matcher(example).results().forEach(word -> {
            if (word.group().matches("[|<>]")) {
                calls.add(new ArrayList<>());
            } else {
                calls.get(calls.size() - 1).add(Objects.requireNonNullElse(word.group(1), word.group()));
            }
        });
        return calls.stream()
                .filter(call -> call.indexOf("wpcs") == 0)
                .map(call -> call.stream().skip(1).toArray(String[]::new));
    }

    @ParameterizedTest
    @MethodSource("names")
    void helpHasExamplesOfTheCommandThatParse(String name) {
        String help = Run.of((Object[]) name.replaceFirst("wpcs", "help").split(" ", -1))
                .result();
        assertThat(Run.of((Object[])
                                (name + " --help").substring("wpcs ".length()).split(" ", -1))
                        .result())
                .isEqualTo(help);

        List<String> examples = help.lines()
                .dropWhile(line -> !line.equals("Examples:"))
                .skip(1)
                .toList();
        assertThat(examples)
                .anyMatch(example -> (example + " ").contains(name + " "))
                .allMatch(example -> example.startsWith("  wpcs "));
        examples.stream()
                .flatMap(CommandReferenceTest::calls)
                .forEach(arguments -> assertThat(new CommandLine(Main.class)
                                .setCaseInsensitiveEnumValuesAllowed(true)
                                .parseArgs(arguments)
                                .hasSubcommand())
                        .isTrue());
    }

    @Test
    void helpSuggestsTheCommandThatWasMeant() {
        assertThat(Run.of("help", "access-point", "sett").refusal()).contains("did you mean 'set'");
    }

    @Test
    void bashCompletesCommandsOptionsAndTopics(@TempDir Path folder) throws IOException, InterruptedException {
        Path script = Files.writeString(
                folder.resolve("wpcs.bash"), Run.of("completion").result());
        String probe = """
                source "$0"
                ask() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_wpcs 2>/dev/null; echo "${COMPREPLY[*]}"; }
                ask wpcs expl; ask wpcs access-point un; ask wpcs replay --sw; ask wpcs tail tele
                """;
        Process bash = new ProcessBuilder("bash", "-c", probe, script.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).lines())
                .containsExactly("explain", "unset", "--sweep", "telemetry");
        assertThat(bash.waitFor()).isZero();
    }

    @Test
    void theReferenceSaysWhatTheHelpSays() throws IOException {
        List<CommandSpec> commands = commands().skip(1).toList();
        StringBuilder page = new StringBuilder(INTRODUCTION)
                .append(commands.stream()
                        .filter(command -> command.parent().parent() == null)
                        .map(command -> "[`%s`](#wpcs-%1$s)".formatted(command.name()))
                        .collect(joining(", ", "\n", "\n")));
        Map<String, CommandSpec> firstWithRow = new HashMap<>();
        commands.forEach(command -> page.append(section(command, firstWithRow)));
        if (System.getProperty("regenerate") != null) {
            Files.writeString(REFERENCE, page);
        }
        assertThat(REFERENCE)
                .as("the comment in the page says how to write it anew")
                .content(UTF_8)
                .isEqualTo(page.toString());
    }

    private static String section(CommandSpec command, Map<String, CommandSpec> firstWithRow) {
        String heading = command.parent().parent() == null ? "##" : "###";
        StringBuilder text = new StringBuilder("\n%s %s\n\n%s\n"
                .formatted(
                        heading,
                        command.qualifiedName(),
                        prose(command.usageMessage().description())));
        if (command.subcommands().isEmpty()) {
            text.append("\n```sh\n");
            Stream.of(command.usageMessage().footer())
                    .forEach(example ->
                            text.append(example.strip().replace("%%", "%")).append('\n'));
            text.append("```\n");
        }
        return text + arguments(command, firstWithRow);
    }

    /** An option that an earlier command has in the same words is only named. */
    private static String arguments(CommandSpec command, Map<String, CommandSpec> firstWithRow) {
        StringBuilder rows = new StringBuilder();
        command.positionalParameters()
                .forEach(argument ->
                        rows.append(row(argument.paramLabel() + (argument.isMultiValue() ? "..." : ""), argument)));
        Map<String, List<String>> repeated = new LinkedHashMap<>();
        for (OptionSpec option : command.options()) {
            String row = row(
                    String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : " " + option.paramLabel()),
                    option);
            if (option.hidden() || SHARED.contains(option.longestName()) || row.equals(TABLE_OR_JSON)) {
                continue;
            }
            CommandSpec first = firstWithRow.putIfAbsent(row, command);
            if (first == null) {
                rows.append(row);
            } else {
                repeated.computeIfAbsent(first.qualifiedName(), name -> new ArrayList<>())
                        .add("`" + option.longestName() + "`");
            }
        }
        repeated.forEach((name, options) -> rows.append("| %s | As for [`%s`](#%s) |\n"
                .formatted(String.join(", ", options), name.replace("wpcs ", ""), name.replace(' ', '-'))));
        return rows.isEmpty() ? "" : "\n| Argument | Meaning |\n|---|---|\n" + rows;
    }

    private static String row(String name, ArgSpec argument) {
        return "| `%s` | %s |\n".formatted(name.replace("|", "\\|"), cell(argument.description()));
    }

    private static String cell(String... lines) {
        return prose(lines).replace("|", "\\|").replaceFirst("\\.$", "");
    }

    private static String prose(String... lines) {
        return String.join(" ", lines)
                .replace("%n", " ")
                .replace("%%", "%")
                .replace("<", "&lt;")
                .replace("*", "\\*");
    }
}
