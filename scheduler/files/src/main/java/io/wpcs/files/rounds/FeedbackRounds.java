package io.wpcs.files.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Position;
import io.wpcs.files.BadInputException;
import io.wpcs.files.JsonCursor;
import io.wpcs.files.Names;
import io.wpcs.files.TextFile;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.pipeline.settings.SettingsTable;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.pipeline.window.PartitionRounds;
import io.wpcs.pipeline.window.RepartitionHold;
import io.wpcs.pipeline.window.Step;
import io.wpcs.pipeline.window.WindowState;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.Provenance;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.RejectionReason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Reads feedback as JSON lines, and lets the scheduler's own stages judge it and group it into rounds. To them the file is
 * a backlog in one partition, with the line for its offset, that arrived at one instant.
 */
final class FeedbackRounds {
    private static final List<String> FIRST_FIELDS =
            List.of("sensorId", "timestamp", "reports", "sensors", "accessPoint", "profiles");
    private static final long END_OF_TIME = Long.MAX_VALUE / 2;

    private final TextFile file;
    private final Consumer<FileRound> rounds;
    private final FeedbackDecoder decoder;
    private final PartitionRounds window;
    private final Map<RejectionReason, Event.Refusal> firstRefusals = new EnumMap<>(RejectionReason.class);
    private final Map<RejectionReason, Long> refusals = new EnumMap<>(RejectionReason.class);
    private boolean sawExpectedSensors;
    private long closed;
    private long incomplete;

    private FeedbackRounds(TextFile file, RoundInputs inputs, Consumer<FileRound> rounds) {
        RoundRules rules = inputs.rules();
        Codecs codecs = Codecs.defaults();
        ProfileTable profiles = new ProfileTable(codecs);
        inputs.profiles()
                .forEach((name, profile) -> profiles.apply(
                                name.getBytes(UTF_8), RecordWriter.json().write(SettingsRecords.of(profile)))
                        .ifPresent(fault -> inputs.notes().accept("--profiles: " + fault)));
        WindowState nothing = new WindowState(
                new Checkpoint(new Origin("", 1, ""), Position.START, 0), Map.of(), new TreeMap<>(), Map.of());
        this.file = file;
        this.rounds = rounds;
        this.decoder = new FeedbackDecoder(rules, codecs);
        this.window = new PartitionRounds(
                0,
                nothing,
                new SettingsTable(rules, codecs),
                profiles,
                decoder,
                new HeapShare(Runtime.getRuntime().maxMemory()),
                RepartitionHold.none());
    }

    /** Whether the file's first JSON object is a report or a batch, and not a round. */
    static boolean recognizes(TextFile file) {
        return JsonCursor.firstField(file, FIRST_FIELDS)
                .filter(FIRST_FIELDS.subList(0, 3)::contains)
                .isPresent();
    }

    /** Rejected reports are counted and told, as in the stream. They are an error only if no round is left. */
    static void read(TextFile file, RoundInputs inputs, Consumer<FileRound> rounds) {
        FeedbackRounds reader = new FeedbackRounds(file, inputs, rounds);
        reader.readLines();
        List<String> rejections = reader.rejections();
        if (reader.closed == 0) {
            throw new BadInputException(
                    String.join(". ", rejections) + ". No report is left; each needs a line of its own");
        }
        rejections.forEach(inputs.notes());
        if (reader.sawExpectedSensors && reader.incomplete > 0) {
            inputs.notes()
                    .accept(
                            "%s: %s of %s rounds were not completed by expectedSensors. If no report is lost, check roundLengthMs and roundOffsetMs, which here are the same for all access points"
                                    .formatted(file.name(), reader.incomplete, reader.closed));
        }
    }

    private void readLines() {
        long now = System.currentTimeMillis();
        long number = 1;
        try {
            for (String line = file.reader().readLine();
                    line != null;
                    line = file.reader().readLine(), number++) {
                if (!Names.strip(line).isEmpty()) {
                    Event event = decoder.decode(new RawRecord(number, now, null, line.getBytes(UTF_8)));
                    sawExpectedSensors |= event instanceof Event.Feedback read
                            && read.valid().anyMatch(index -> read.reports().expectedSensors(index) > 0);
                    window.accept(List.of(event));
                    drain();
                }
            }
        } catch (IOException e) {
            throw file.error(e);
        }
        window.advanceTo(END_OF_TIME);
        drain();
    }

    private void drain() {
        for (Step.Change change : window.takeStep(Integer.MAX_VALUE).changes()) {
            if (change instanceof Step.Closed close) {
                closed++;
                Provenance was = close.provenance();
                incomplete += was.closedBy() == ClosedBy.COMPLETE ? 0 : 1;
                rounds.accept(new FileRound(
                        close.round(),
                        Provenance.ofFile(
                                was.superseded(), was.closedBy(), close.round().end()),
                        false));
            } else if (change instanceof Step.Rejected rejected) {
                for (Event.Refusal refusal : rejected.refusals()) {
                    firstRefusals.putIfAbsent(refusal.reason(), refusal);
                    refusals.merge(refusal.reason(), 1L, Long::sum);
                }
            }
        }
    }

    private static String placeOf(Event.Refusal refusal) {
        Event.Part part = refusal.part();
        String sensor = refusal.sensorId();
        return refusal.source().offset()
                + (part == null
                        ? ""
                        : " at index " + part.index() + (sensor == null ? "" : " (" + Names.quote(sensor) + ")"));
    }

    private List<String> rejections() {
        List<String> sentences = new ArrayList<>();
        firstRefusals.forEach((reason, first) -> sentences.add("%s: %s rejected as %s; the first, in line %s: %s"
                .formatted(
                        file.name(),
                        refusals.get(reason),
                        reason,
                        placeOf(first),
                        RoundInputs.reworded(first.detail()))));
        return sentences;
    }
}
