package io.wpcs.load;

import io.wpcs.schemas.RejectionReason;
import java.time.Duration;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * What a load sent, and what the scheduler made of it.
 *
 * @param delivery null unless its wearables carry out decisions
 */
public record LoadReport(
        Sent sent, Outcome outcome, @Nullable Delivery delivery) {
    /**
     * The sending side.
     *
     * @param events records that the broker took
     * @param elapsed from when the feed's start was due until the last of them was taken
     * @param worstSlip the most that the generator fell behind its schedule
     */
    public record Sent(long events, Duration elapsed, Duration worstSlip) {
        public double eventsPerSecond() {
            return events * 1e9 / Math.max(1, elapsed.toNanos());
        }
    }

    /**
     * What a {@code read_committed} consumer saw.
     *
     * @param decisions rounds decided
     * @param onTime those of them that were read before their plan was to start
     * @param used events that are in a decision
     * @param served those of them that got power
     * @param latencyMicros from when each round may close, by the schedule, until its decision was read
     */
    public record Outcome(
            long decisions,
            long onTime,
            long used,
            long served,
            long superseded,
            Map<RejectionReason, Rejections> rejections,
            Histogram latencyMicros) {
        public long rejected() {
            return rejections.values().stream().mapToLong(Rejections::count).sum();
        }

        /** The latency that this percentage of the decisions met. */
        public double latencyMs(double percentile) {
            return latencyMicros.getValueAtPercentile(percentile) / 1000.0;
        }
    }

    /**
     * What the wearables made of the decisions while the load ran.
     *
     * @param senders the wearables from which data arrived
     * @param late the decisions that were read after their {@code startAt}
     */
    public record Delivery(double bits, long senders, long wearables, long decisions, long late) {}

    /** The rejections of one reason. */
    public record Rejections(long count, String firstDetail) {}

    /** Events that were sent but not seen as used, superseded or rejected. */
    public long unanswered() {
        return Math.max(0, sent.events() - outcome.used() - outcome.superseded() - outcome.rejected());
    }
}
