package io.wpcs.app.settings;

import io.wpcs.app.command.Logging;
import io.wpcs.files.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that has settings. A command mixes in this class or one that extends it. */
public class SettingsOptions {

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 100,
            description = "Change a setting; 'wpcs config' lists them. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = 101,
            description = "A YAML file of settings. WPCS_* variables and --set override it.")
    private @Nullable Path configFile;

    /**
     * Reads and checks all layers, and sets up logging as they say.
     *
     * @throws BadInputException if a key is unknown or a value is wrong
     */
    public Settings load() {
        return load(UnaryOperator.identity());
    }

    /** The same, for a command that adds values of its own before the settings are checked against one another. */
    public Settings load(UnaryOperator<Settings> completion) {
        Settings settings = read(System.getenv(), completion);
        Logging.apply(settings.get(Keys.LOG_FORMAT).equals("json"), settings.get(Keys.LOG_LEVEL));
        return settings;
    }

    Settings read(Map<String, String> environment, UnaryOperator<Settings> completion) {
        List<Entry> entries = new ArrayList<>();
        if (configFile != null) {
            entries.addAll(ConfigFile.read(configFile));
        }
        entries.addAll(Environment.read(environment));
        assignments.forEach(assignment -> entries.add(parse(assignment)));
        shorthands().forEach(entries::add);
        Settings settings = completion.apply(new Settings(entries));
        settings.check();
        return settings;
    }

    /** The settings that a subclass has options for. They override all others. */
    Stream<Entry> shorthands() {
        return Stream.empty();
    }

    private static Entry parse(String assignment) {
        String name = assignment.split("[=:\\s]", 2)[0];
        String rest = assignment.substring(name.length()).stripLeading();
        if (!rest.startsWith("=")) {
            throw new BadInputException("--set needs KEY=VALUE, but no '=' follows '" + name + "'");
        }
        return Entry.checked(name, rest.substring(1), "--set");
    }
}
