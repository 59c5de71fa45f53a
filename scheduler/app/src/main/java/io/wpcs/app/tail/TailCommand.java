package io.wpcs.app.tail;

import io.wpcs.app.command.RangeOptions;
import io.wpcs.app.command.StopSignal;
import io.wpcs.app.command.TimeOption;
import io.wpcs.app.settings.KafkaOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.Cluster;
import io.wpcs.files.BadInputException;
import io.wpcs.operations.tail.PublicTopic;
import io.wpcs.operations.tail.RecordJson;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wpcs tail}. */
@Command(
        name = "tail",
        description = {
            "Print a topic as JSON lines, or as CSV.",
            "Shows committed records only, from the oldest on, and then waits for more."
        },
        footer = {
            "  wpcs tail rejected --last 10 -b localhost:9092",
            "  wpcs tail decisions --sensor w7 --since 5m --no-follow -b localhost:9092",
            "  wpcs tail decisions --format csv --until 1h -b localhost:9092 > older.csv"
        })
public final class TailCommand implements Callable<Integer> {
    private static final String TOPICS =
            "feedback, access-points, profiles, dead-letters, decisions, telemetry or rejected";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TOPIC", completionCandidates = Labels.class, description = TOPICS + ".")
    private String label;

    @Option(names = "--access-point", paramLabel = "ID", description = "Only this access point's records.")
    private @Nullable String accessPointId;

    @Option(
            names = "--sensor",
            paramLabel = "ID",
            description = "Only this sensor's reports, allocations or rejections.")
    private @Nullable String sensorId;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            converter = TimeOption.class,
            description = "Only records written then or later: " + TimeOption.FORMS)
    private long sinceMs;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            converter = TimeOption.class,
            description = "Only records written before then. It implies --no-follow.")
    private long untilMs = Long.MAX_VALUE;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "json (default), or csv with a row for each record or allocation.")
    private Format format = Format.JSON;

    @Option(names = "--last", paramLabel = "N", description = "Begin with the newest N records.")
    private @Nullable Integer last;

    @Option(names = "--no-follow", description = "Stop at the end of the topic.")
    private boolean noFollow;

    @Option(names = "--from-end", description = "Skip what the topic already holds.")
    private boolean fromEnd;

    @Option(
            names = {"-n", "--max-records"},
            paramLabel = "N",
            description = "Stop after this many records.")
    private long maxRecords = Long.MAX_VALUE;

    @Mixin
    private KafkaOptions options;

    private enum Format {
        JSON,
        CSV
    }

    /** For the shell's completion. */
    static final class Labels implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(PublicTopic.values()).map(PublicTopic::label).iterator();
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        PublicTopic topic = topic();
        Follower.Start start = start();
        Settings settings = options.load();
        Cluster cluster = settings.cluster();
        var lines = new RecordPrinter(
                new RecordJson(topic, settings.codecs(), accessPointId, sensorId),
                format == Format.CSV ? new CsvRows(topic) : null,
                spec.commandLine().getOut(),
                maxRecords);
        cluster.checkReachable();
        try (StopSignal stop = StopSignal.listen();
                Follower follower = new Follower(cluster, topic.nameIn(settings.topics()), start, lines, stop)) {
            if (stopsAtEnd()) {
                follower.readToEnd();
            } else {
                follower.follow();
            }
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
        lines.checkAllWereReadable();
        return ExitCode.OK;
    }

    private boolean stopsAtEnd() {
        return noFollow || untilMs != Long.MAX_VALUE;
    }

    private PublicTopic topic() {
        PublicTopic topic = Stream.of(PublicTopic.values())
                .filter(one -> one.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new BadInputException("TOPIC must be " + TOPICS + ", but is '" + label + "'"));
        if (accessPointId != null && !topic.namesAccessPoints()) {
            throw new BadInputException(
                    "--access-point does not apply to " + label + ", which belong to no access point");
        }
        if (sensorId != null && !topic.namesSensors()) {
            throw new BadInputException("--sensor applies to feedback, decisions and rejected, not to " + label);
        }
        return topic;
    }

    private Follower.Start start() {
        if (maxRecords < 1) {
            throw new BadInputException("--max-records must be at least 1, but is " + maxRecords);
        }
        if (last != null && last < 1) {
            throw new BadInputException("--last must be at least 1, but is " + last);
        }
        if (stopsAtEnd() && fromEnd) {
            throw new BadInputException("--from-end with --no-follow or --until would print nothing");
        }
        RangeOptions.checked(sinceMs, untilMs);
        if (fromEnd && (last != null || sinceMs > 0)) {
            throw new BadInputException("--from-end skips what --last or --since would show; give one of them");
        }
        return new Follower.Start(sinceMs, untilMs, fromEnd ? Integer.valueOf(0) : last);
    }
}
