package io.wpcs.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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

/** Turns YAML into {@link Document}s, with its anchors, aliases and merges ({@code <<}) resolved. */
final class YamlReader {
    private static final int MAX_CHARACTERS = 64 << 20;
    private static final int NO_BREAK_SPACE = 0xa0;

    private final TextFile file;
    /** An alias shares its anchor's part, so a file cannot make more parts than it has. Null while one is being read. */
    private final IdentityHashMap<Node, @Nullable Document> anchored = new IdentityHashMap<>();

    private YamlReader(TextFile file) {
        this.file = file;
    }

    @SuppressWarnings("UnusedException") // The parser's own message is several lines long.
    static void documents(TextFile file, Consumer<Document> sink) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_CHARACTERS);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        YamlReader reader = new YamlReader(file);
        try {
            new Yaml(options).composeAll(file.reader()).forEach(node -> sink.accept(reader.read(node)));
        } catch (MarkedYAMLException e) {
            throw reader.place(e.getProblemMark()).error("not valid YAML: " + cause(e));
        } catch (YAMLException e) {
            throw e.getCause() instanceof IOException cause
                    ? file.error(cause)
                    : new BadInputException(file.name() + ": not valid YAML: " + e.getMessage());
        }
    }

    private static String cause(MarkedYAMLException problem) {
        if (problem.getProblem().contains("TAB")) {
            return "there is a tab; indent with spaces";
        }
        boolean noBreakSpace =
                Arrays.stream(problem.getProblemMark().getBuffer()).anyMatch(c -> c == NO_BREAK_SPACE);
        return problem.getProblem()
                + (noBreakSpace ? "; the file has a no-break space, which YAML does not take for a space" : "");
    }

    private Document read(Node node) {
        if (node.getAnchor() == null) {
            return convert(node);
        }
        if (!anchored.containsKey(node)) {
            anchored.put(node, null);
            anchored.put(node, convert(node));
        }
        Document shared = anchored.get(node);
        if (shared == null) {
            throw place(node.getStartMark()).error("&" + node.getAnchor() + " contains itself");
        }
        return shared;
    }

    private Document convert(Node node) {
        Place place = place(node.getStartMark());
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw place.error("put text that starts with ! in quotes");
        }
        if (node instanceof ScalarNode scalar) {
            return new Document.Text(scalar.getTag().equals(Tag.NULL) ? null : scalar.getValue(), place);
        }
        return node instanceof SequenceNode list
                ? new Document.Items(list.getValue().stream().map(this::read).toList(), place)
                : new Document.Entries(entries((MappingNode) node), place);
    }

    private Collection<Document.Entry> entries(MappingNode mapping) {
        Map<String, Document.Entry> entries = new LinkedHashMap<>();
        List<Document> merged = new ArrayList<>();
        for (NodeTuple tuple : mapping.getValue()) {
            Place place = place(tuple.getKeyNode().getStartMark());
            read(tuple.getKeyNode()).text("a name");
            ScalarNode name = (ScalarNode) tuple.getKeyNode();
            Document value = read(tuple.getValueNode());
            if (name.getTag().equals(Tag.MERGE)) {
                merged.addAll(value instanceof Document.Items several ? several.items() : List.of(value));
            } else if (name.isPlain() && name.getValue().startsWith(Character.toString(NO_BREAK_SPACE))) {
                throw place.error("the line is indented with no-break spaces; use plain ones");
            } else {
                new Document.Entry(name.getValue(), place, value).addTo(entries);
            }
        }
        merged.forEach(other -> other.entries("<<").forEach(entry -> entries.putIfAbsent(entry.name(), entry)));
        return entries.values();
    }

    private Place place(Mark mark) {
        long line = mark.getLine() + 1L;
        long column = mark.getColumn() + 1L;
        TextFile source = file;
        return cause -> source.error(line, column, cause);
    }
}
