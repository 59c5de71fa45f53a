package io.wpcs.records;

import io.wpcs.planner.Reports;
import io.wpcs.schemas.RejectionReason;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A record of the feedback topic, decoded and validated. */
public sealed interface Event {
    /** The record that it came from. */
    RawRecord source();

    /** Null if none could be read. */
    @Nullable
    String accessPointId();

    /** The number of its reports; 1 for a refusal. */
    int size();

    /**
     * The reports of one access point and one timestamp. A single report is a batch of one, and is always valid.
     *
     * @param batch null for a single report
     */
    record Feedback(
            RawRecord source,
            String accessPointId,
            Reports reports,
            @Nullable Batch batch) implements Event {
        @Override
        public int size() {
            return reports.size();
        }

        public long timestamp() {
            return reports.timestamp();
        }

        public boolean completesRound() {
            return batch != null && batch.complete();
        }

        /** Null if the report is valid. Otherwise its place is vacant. */
        public @Nullable Fault fault(int index) {
            return batch != null && index < batch.faults().length ? batch.faults()[index] : null;
        }

        /** The indexes of the reports that have no {@link #fault}. */
        public IntStream valid() {
            return IntStream.range(0, size()).filter(index -> fault(index) == null);
        }

        public boolean hasFaults() {
            return batch != null && batch.faults().length > 0;
        }

        /** Of one report. */
        public Refusal refuse(int index, Fault fault) {
            String id = reports.sensorId(index);
            Part part = batch == null ? null : new Part(index, batch.spans()[2 * index], batch.spans()[2 * index + 1]);
            return new Refusal(source, accessPointId, id.isEmpty() ? null : id, fault.reason(), fault.detail(), part);
        }
    }

    /**
     * What only a batch has.
     *
     * @param faults by index, up to the last report that has one
     * @param spans where each report's bytes start and end in the value
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Batch(boolean complete, @Nullable Fault[] faults, int[] spans) {}

    /** A report's place in its batch, and in the batch's bytes. */
    record Part(int index, int from, int to) {}

    /**
     * A record that will not be used, or one report of a batch, and why. It has the ids that could be read.
     *
     * @param part null for the whole record
     */
    record Refusal(
            RawRecord source,
            @Nullable String accessPointId,
            @Nullable String sensorId,
            RejectionReason reason,
            String detail,
            @Nullable Part part)
            implements Event {
        @Override
        public int size() {
            return 1;
        }
    }
}
