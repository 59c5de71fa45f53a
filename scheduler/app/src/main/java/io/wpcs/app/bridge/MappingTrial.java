package io.wpcs.app.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Terminal;
import io.wpcs.bridge.mapping.Mapping;
import io.wpcs.bridge.mapping.Message;
import io.wpcs.bridge.mapping.Translation;
import io.wpcs.bridge.mapping.Translator;
import io.wpcs.files.BadInputException;
import io.wpcs.records.RoundRules;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code --dry-run}: the reports that a file of messages would give, and the dead letters. */
final class MappingTrial {
    @Option(
            names = "--dry-run",
            paramLabel = "FILE",
            arity = "0..1",
            fallbackValue = "-",
            description = "Connect to nothing: print the reports for the messages in this file, or on standard input.")
    private @Nullable Path file;

    @Option(names = "--topic", paramLabel = "TEXT", description = "The $topic of a dry run.")
    private @Nullable String topic;

    @Option(names = "--key", paramLabel = "TEXT", description = "The $key of a dry run.")
    private @Nullable String key;

    boolean isWanted() {
        if (file == null && (topic != null || key != null)) {
            throw new BadInputException("--topic and --key are for --dry-run; a source is --subscribe or --from-topic");
        }
        return file != null;
    }

    /** Fails at the end if any message would be a dead letter. */
    void run(Mapping mapping, RoundRules rules, String defaultTopic, CommandLine command) {
        Path path = Objects.requireNonNull(file);
        String name = path.toString().equals("-") ? "standard input" : path.toString();
        List<Sample> samples = Sample.split(WholeFile.readMessages(path, name));
        if (samples.isEmpty()) {
            throw new BadInputException(name + ": holds no message");
        }
        String shownTopic = Objects.requireNonNullElse(topic, defaultTopic);
        long now = System.currentTimeMillis();
        List<Message> messages = samples.stream()
                .map(sample -> new Message(shownTopic, key, now, sample.text().getBytes(UTF_8), null))
                .toList();
        int failed = 0;
        try (Translator translator = new Translator(mapping, rules)) {
            for (int done = 0; done < messages.size(); ) {
                for (Translation translation : translator.translate(messages.listIterator(done))) {
                    print(translation, name + ", line " + samples.get(done++).line(), command);
                    failed += translation.fault() == null ? 0 : 1;
                }
            }
        }
        if (failed > 0) {
            throw new FailureException(failed + " of " + messages.size() + " messages would be dead letters");
        }
    }

    private static void print(Translation translation, String place, CommandLine command) {
        for (Translation.Report report : translation.reports()) {
            command.getOut().println(Terminal.printable(new String(report.json(), UTF_8)));
        }
        if (translation.fault() != null) {
            command.getErr().println(Terminal.printable(place + ": " + translation.fault()));
        }
    }
}
