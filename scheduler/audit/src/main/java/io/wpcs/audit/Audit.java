package io.wpcs.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.audit.Ledger.Mark;
import io.wpcs.cluster.Cluster;
import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * One audit of a snapshot: index the outputs, join each feedback partition with them, then close the books. Memory is
 * about 250 bytes for a round and one to five for an input record; events and allocations are streamed.
 */
public final class Audit {
    private final Cluster cluster;
    private final Codecs codecs;
    private final Snapshot snapshot;
    private final Report report = new Report();
    private final ClaimedRounds rounds;
    private final List<Ledger> ledgers;
    private boolean notedUnreadable;

    private Audit(Cluster cluster, Codecs codecs, Snapshot snapshot) {
        this.cluster = cluster;
        this.codecs = codecs;
        this.snapshot = snapshot;
        this.rounds = new ClaimedRounds(snapshot, report);
        Report findings = report;
        this.ledgers = snapshot.feedback().spans().stream()
                .map(Extent.Span::partition)
                .map(index -> new Ledger(snapshot.feedback(), index, snapshot.progress(index), findings))
                .toList();
    }

    public static Report run(Cluster cluster, Topics topics, String groupId, Codecs codecs) {
        Audit audit = new Audit(cluster, codecs, Snapshot.take(cluster, topics, groupId));
        new BlindSpots(cluster, audit.snapshot, audit.report).find(topics, groupId);
        audit.indexOutputs(new BeamsCheck(cluster, topics, audit.report));
        for (int partition = 0; partition < audit.ledgers.size(); partition++) {
            try (PartitionAudit join = new PartitionAudit(audit, cluster, codecs, partition)) {
                join.run();
            }
        }
        audit.ledgers.forEach(Ledger::close);
        return audit.report;
    }

    private void indexOutputs(BeamsCheck beams) {
        read(snapshot.telemetry(), RewardTelemetry.class, (telemetry, record) -> {
            checkKey(telemetry.getAccessPointId(), record);
            beams.check(telemetry);
            rounds.addTelemetry(telemetry, record);
        });
        read(snapshot.decisions(), AllocationDecision.class, (decision, record) -> {
            checkKey(decision.getAccessPointId(), record);
            rounds.addDecision(decision, record);
        });
        rounds.checkComplete();
        read(snapshot.rejected(), RejectedFeedback.class, this::addRejection);
    }

    private <T extends SpecificRecord> void read(
            Extent extent, Class<T> type, BiConsumer<T, ConsumerRecord<byte[], byte[]>> action) {
        RecordReader<T> reader = codecs.reader(type);
        Scan.all(cluster, extent, record -> {
            try {
                action.accept(reader.read(record.value()), record);
            } catch (UnreadableRecordException e) {
                report.violation(Violation.BAD_OUTPUT, "%s: %s", ClaimedRounds.place(record), e.getMessage());
            }
        });
    }

    private void checkKey(String accessPointId, ConsumerRecord<byte[], byte[]> record) {
        if (!Arrays.equals(record.key(), accessPointId.getBytes(UTF_8))) {
            report.violation(
                    Violation.BAD_OUTPUT, "%s: the key is not '%s'", ClaimedRounds.place(record), accessPointId);
        }
    }

    private void addRejection(RejectedFeedback rejection, ConsumerRecord<byte[], byte[]> record) {
        if (!snapshot.feedback().has(rejection.getPartition())) {
            report.violation(
                    Violation.FALSE_REJECTION,
                    "%s: there is no feedback partition %d",
                    ClaimedRounds.place(record),
                    rejection.getPartition());
            return;
        }
        Ledger ledger = ledger(rejection.getPartition());
        long offset = rejection.getOffset();
        Integer index = rejection.getIndex();
        boolean late = rejection.getReason() == RejectionReason.LATE;
        if (index != null && (index < 0 || index >= BatchReader.MAX_REPORTS)) {
            ledger.violation(Violation.FALSE_REJECTION, offset, "has no report at index " + index);
        } else if (!(index == null ? ledger.mark(offset, Mark.REJECTED) : ledger.reject(offset, index, late))) {
            ledger.violation(
                    Violation.COUNTED_TWICE,
                    offset,
                    (index == null ? "" : "index " + index + " ") + "was rejected twice");
        }
        if (late && index == null) {
            ledger.mark(offset, Mark.LATE);
        }
        if (record.offset() < snapshot.rejected().span(record.partition()).due()) {
            ledger.handledThrough(offset);
        }
    }

    /** The likely cause is that the audit lacks the scheduler's schemas, so say that once. */
    void noteUnreadable(ConsumerRecord<byte[], byte[]> record, UnreadableRecordException cause) {
        if (!notedUnreadable) {
            notedUnreadable = true;
            report.note(ClaimedRounds.place(record)
                    + " is the first record that is unreadable and not rejected as such: " + cause.getMessage());
        }
    }

    Snapshot snapshot() {
        return snapshot;
    }

    ClaimedRounds rounds() {
        return rounds;
    }

    Ledger ledger(int partition) {
        return ledgers.get(partition);
    }

    Report report() {
        return report;
    }
}
