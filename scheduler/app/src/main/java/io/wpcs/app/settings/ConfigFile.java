package io.wpcs.app.settings;

import io.wpcs.files.BadInputException;
import io.wpcs.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** The settings in a YAML file. Values are taken as written, so YAML turns neither "off" to false nor 010 to 8. */
final class ConfigFile {
    private static final int MAX_DEPTH = 10;
    private static final int NO_BREAK_SPACE = 0xa0;
    private static final String QUOTE_IT = "put a value that starts with * or ! in quotes";

    private final TextFile file;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private ConfigFile(TextFile file) {
        this.file = file;
    }

    @SuppressWarnings("UnusedException") // The parser's exception quotes the line, which may hold a password.
    static List<Entry> read(Path path) {
        try (TextFile file = TextFile.open(path)) {
            ConfigFile config = new ConfigFile(file);
            try {
                new Yaml(new LoaderOptions()).composeAll(file.reader()).forEach(config::addDocument);
            } catch (MarkedYAMLException e) {
                throw config.error(e.getProblemMark(), "not valid YAML: " + cause(e));
            } catch (YAMLException e) {
                throw e.getCause() instanceof IOException cause
                        ? file.error(cause)
                        : new BadInputException(file.name() + ": not valid YAML: " + e.getMessage());
            }
            return List.copyOf(config.entries.values());
        }
    }

    /** YAML takes a password that starts with * or ! for an alias or a tag, and would name it. */
    private static String cause(MarkedYAMLException problem) {
        if (problem.getProblem().matches("(?is).*\\b(alias|tag)\\b.*")) {
            return QUOTE_IT;
        }
        boolean noBreakSpace =
                Arrays.stream(problem.getProblemMark().getBuffer()).anyMatch(c -> c == NO_BREAK_SPACE);
        return problem.getProblem()
                + (noBreakSpace ? "; the file has a no-break space, which YAML does not take for a space" : "");
    }

    private void addDocument(Node document) {
        if (document instanceof MappingNode settings) {
            addAll("", settings, 0);
        } else if (!document.getTag().equals(Tag.NULL)) {
            throw error(document.getStartMark(), "expected lines of the form 'key: value'");
        }
    }

    private void addAll(String prefix, MappingNode settings, int depth) {
        if (depth > MAX_DEPTH) {
            throw error(settings.getStartMark(), "the settings are nested too deeply");
        }
        for (NodeTuple setting : settings.getValue()) {
            String name = prefix + scalar(setting.getKeyNode());
            Node value = setting.getValueNode();
            if (value instanceof MappingNode nested) {
                addAll(name + ".", nested, depth + 1);
            } else if (!(name.equals("kafka") && value.getTag().equals(Tag.NULL))) {
                add(name, text(value), setting.getKeyNode().getStartMark());
            }
        }
    }

    private void add(String name, String text, Mark place) {
        Entry entry = Entry.checked(name, text, file.name() + ", line " + (place.getLine() + 1));
        Entry earlier = entries.put(entry.name(), entry);
        if (earlier != null) {
            throw error(place, entry.name() + " is already set in " + earlier.source());
        }
    }

    /** A list stands for its items separated by commas, as Kafka takes them. */
    private String text(Node value) {
        return value instanceof SequenceNode list
                ? list.getValue().stream().map(this::scalar).collect(Collectors.joining(","))
                : scalar(value);
    }

    private String scalar(Node node) {
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw error(node.getStartMark(), QUOTE_IT);
        }
        if (node instanceof ScalarNode scalar) {
            return scalar.getTag().equals(Tag.NULL) ? "" : scalar.getValue();
        }
        throw error(node.getStartMark(), "expected a plain value");
    }

    private BadInputException error(Mark place, String cause) {
        return file.error(place.getLine() + 1L, place.getColumn() + 1L, cause);
    }
}
