package io.wpcs.app.tail;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.command.StopSignal;
import io.wpcs.app.settings.KafkaOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.Cluster;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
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
            "Print a topic as JSON lines.",
            "Shows committed records only, from the oldest on, and then waits for more."
        })
public final class TailCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TOPIC", description = "decisions, telemetry or rejected.")
    private String topic;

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

    private record Source(Function<Topics, String> name, Class<? extends SpecificRecord> type) {}

    @Override
    public Integer call() throws InterruptedException {
        Source source = source();
        if (maxRecords < 1) {
            throw new BadInputException("--max-records must be at least 1, but is " + maxRecords);
        }
        if (noFollow && fromEnd) {
            throw new BadInputException("--from-end with --no-follow would print nothing");
        }
        Settings settings = options.load();
        Cluster cluster = settings.cluster();
        var lines = new JsonLines(
                settings.codecs().reader(source.type()), spec.commandLine().getOut(), maxRecords);
        cluster.checkReachable();
        try (StopSignal stop = StopSignal.listen();
                Follower follower = new Follower(cluster, source.name().apply(settings.topics()), stop)) {
            if (noFollow) {
                follower.readToEnd(lines);
            } else {
                follower.follow(fromEnd, lines);
            }
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
        lines.checkAllWereReadable();
        return ExitCode.OK;
    }

    private Source source() {
        return switch (topic) {
            case "decisions" -> new Source(Topics::decisions, AllocationDecision.class);
            case "telemetry" -> new Source(Topics::telemetry, RewardTelemetry.class);
            case "rejected" -> new Source(Topics::rejected, RejectedFeedback.class);
            default ->
                throw new BadInputException("TOPIC must be decisions, telemetry or rejected, but is '" + topic + "'");
        };
    }
}
