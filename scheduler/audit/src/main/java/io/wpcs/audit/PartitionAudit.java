package io.wpcs.audit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wpcs.audit.Ledger.Mark;
import io.wpcs.cluster.Cluster;
import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Joins one feedback partition with the decisions of its rounds. It follows the order in which they were decided, so it
 * holds only the events that the scheduler once held in open rounds.
 */
final class PartitionAudit implements AutoCloseable {
    private static final String FORWARDED_FROM = "wpcs-forwarded-from";
    private static final Pattern SOURCE = Pattern.compile("(\\d{1,9}):(\\d{1,18})");

    private final Audit audit;
    private final Snapshot snapshot;
    private final int partition;
    private final Ledger ledger;
    private final long rejectedHorizonMs;
    private final Contents.Reader feedbackReader;
    private final RecordReader<AllocationDecision> decisionReader;
    private final Cluster cluster;
    private final Scan feedback;
    private final Map<Integer, Scan> decisions = new HashMap<>();
    private final Map<ClaimedRound, RoundFeedback> gathered = new HashMap<>();
    private final Counters counters = new Counters();

    PartitionAudit(Audit audit, Cluster cluster, Codecs codecs, int partition) {
        this.audit = audit;
        this.snapshot = audit.snapshot();
        this.partition = partition;
        this.ledger = audit.ledger(partition);
        this.rejectedHorizonMs = snapshot.rejected().horizonMs();
        this.feedbackReader = new Contents.Reader(codecs);
        this.decisionReader = codecs.reader(AllocationDecision.class);
        this.cluster = cluster;
        this.feedback = new Scan(cluster, snapshot.feedback(), partition);
    }

    void run() {
        for (ClaimedRound round : audit.rounds().ownedBy(partition)) {
            ledger.handledThrough(round.lastOffset);
            feedback.through(round.lastOffset, this::take);
            check(round, Objects.requireNonNullElseGet(gathered.remove(round), RoundFeedback::new));
        }
        feedback.through(Long.MAX_VALUE, this::take);
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        long offset = record.offset();
        ledger.mark(offset, Mark.PRESENT);
        noteIfCopy(record);
        boolean rejected = ledger.has(offset, Mark.REJECTED);
        if (rejected && !ledger.has(offset, Mark.LATE)) {
            return;
        }
        try {
            Contents contents = feedbackReader.read(record.value());
            Ledger.Rejections some = ledger.takeRejections(offset);
            if (rejected || !some.late().isEmpty()) {
                checkLate(contents, offset, some);
            }
            if (!rejected) {
                place(contents, record, some.all());
            }
        } catch (UnreadableRecordException e) {
            audit.noteUnreadable(record, e);
            ledger.mark(offset, Mark.CANNOT_BE_OPEN);
            if (record.timestamp() <= rejectedHorizonMs) {
                ledger.mark(offset, Mark.OUTCOME_MAY_HAVE_EXPIRED);
            }
        }
    }

    private void noteIfCopy(ConsumerRecord<byte[], byte[]> record) {
        Header header = record.headers().lastHeader(FORWARDED_FROM);
        if (header == null || header.value() == null) {
            return;
        }
        Matcher source = SOURCE.matcher(new String(header.value(), US_ASCII));
        if (!source.matches() || !snapshot.feedback().has(Integer.parseInt(source.group(1)))) {
            ledger.violation(
                    Violation.FALSE_COPY, record.offset(), "has a " + FORWARDED_FROM + " that names no record");
            return;
        }
        Ledger origin = audit.ledger(Integer.parseInt(source.group(1)));
        long offset = Long.parseLong(source.group(2));
        if (origin.mark(offset, Mark.COPIED)) {
            origin.compare(offset, hashOfCopy(record.value()));
        } else {
            origin.violation(Violation.COUNTED_TWICE, offset, "was forwarded twice");
        }
    }

    private int hashOfCopy(byte @Nullable [] value) {
        try {
            return feedbackReader.read(value).hash(value, new BitSet(0));
        } catch (UnreadableRecordException e) {
            return Arrays.hashCode(value);
        }
    }

    private void checkLate(Contents contents, long offset, Ledger.Rejections some) {
        ClaimedRound round = audit.rounds().covering(contents.accessPointId(), contents.timeMs());
        if (round != null && round.partition == partition && offset <= round.lastOffset) {
            String index = some.late().isEmpty() ? "" : "index " + some.late().nextSetBit(0) + " ";
            ledger.violation(
                    Violation.FALSE_REJECTION, offset, index + "is rejected as late, but came in time for " + round);
        }
    }

    /** The reports that are not rejected by their index. It counts the others. */
    private List<BatchReader.Entry> rest(Contents contents, long offset, BitSet rejected) {
        if (rejected.length() > (contents.isBatch() ? contents.size() : 0)) {
            ledger.violation(Violation.FALSE_REJECTION, offset, "has no report at index " + (rejected.length() - 1));
        }
        List<BatchReader.Entry> rest = contents.without(rejected);
        audit.report().count(Outcome.REJECTED, contents.size() - rest.size());
        if (rest.size() != 1) {
            ledger.holds(offset, rest.size());
        }
        return rest;
    }

    private void gather(BatchReader.Entry entry, ClaimedRound round, ConsumerRecord<byte[], byte[]> record) {
        SensorFeedback event = entry.report();
        if (event != null) {
            gathered.computeIfAbsent(round, unused -> new RoundFeedback()).add(event, record);
        } else if (record.timestamp() <= rejectedHorizonMs) {
            audit.report().count(Outcome.EXPIRED, 1);
        } else {
            audit.report().count(Outcome.LOST, 1);
            ledger.violation(
                    Violation.LOST_RECORD, record.offset(), "has a report that is unreadable, and not rejected");
        }
    }

    private void place(Contents contents, ConsumerRecord<byte[], byte[]> record, BitSet rejected) {
        long offset = record.offset();
        String accessPointId = contents.accessPointId();
        long timeMs = contents.timeMs();
        List<BatchReader.Entry> rest = rest(contents, offset, rejected);
        ClaimedRound round = audit.rounds().covering(accessPointId, timeMs);
        if (round != null
                && round.partition == partition
                && offset >= round.firstOffset
                && offset <= round.lastOffset) {
            ledger.mark(offset, Mark.IN_ROUND);
            rest.forEach(entry -> gather(entry, round, record));
            return;
        }
        ledger.compare(offset, contents.hash(record.value(), rejected));
        if (audit.rounds().decidedPast(accessPointId, timeMs)) {
            ledger.mark(offset, Mark.CANNOT_BE_OPEN);
        }
        if (outcomeMayHaveExpired(accessPointId, record.timestamp())) {
            ledger.mark(offset, Mark.OUTCOME_MAY_HAVE_EXPIRED);
        }
    }

    /** The outcome is a rejection, a round's telemetry, or a copy on the access point's own partition. */
    private boolean outcomeMayHaveExpired(String accessPointId, long logTimeMs) {
        return logTimeMs <= rejectedHorizonMs
                || snapshot.telemetry().mayHaveExpired(accessPointId, logTimeMs)
                || (snapshot.feedback().partitionOf(accessPointId) != partition
                        && snapshot.feedback().mayHaveExpired(accessPointId, logTimeMs));
    }

    private void check(ClaimedRound round, RoundFeedback events) {
        Report report = audit.report();
        report.count(Outcome.USED, events.sensors());
        report.count(Outcome.SUPERSEDED, events.superseded());
        boolean matches = events.areThoseOf(round);
        if (!matches && !retentionExplains(round, events)) {
            report.violation(
                    Violation.WRONG_SENSORS,
                    "%s: telemetry has %s, but the feedback has %s",
                    round,
                    RoundFeedback.describe(round.sensors, round.superseded, round.firstOffset, round.lastOffset),
                    events);
        }
        if (matches) {
            counters.check(round, audit.rounds().before(round), events, new Faults(round, report));
        }
        if (round.hasDecision()) {
            RoundCheck check = new RoundCheck(round, decision(round), report);
            check.checkTotals();
            if (matches) {
                check.checkAgainst(events);
            }
        }
    }

    /** Its first events are gone; or a rejection is gone, and its record now passes for an event. */
    private boolean retentionExplains(ClaimedRound round, RoundFeedback events) {
        boolean cut = round.firstOffset >= 0
                && round.firstOffset < snapshot.feedback().span(partition).start();
        boolean surplus = events.count() > round.sensors + round.superseded;
        return cut || (surplus && events.firstLogTimeMs() <= rejectedHorizonMs);
    }

    private List<AllocationDecision> decision(ClaimedRound round) {
        Scan scan = decisions.computeIfAbsent(
                round.decisionPartition(), index -> new Scan(cluster, snapshot.decisions(), index));
        List<AllocationDecision> parts = new ArrayList<>();
        for (int part = 0; part < round.partsFound(); part++) {
            parts.add(decisionReader.read(scan.at(round.partOffset(part)).value()));
        }
        return parts;
    }

    @Override
    public void close() {
        feedback.close();
        decisions.values().forEach(Scan::close);
    }
}
