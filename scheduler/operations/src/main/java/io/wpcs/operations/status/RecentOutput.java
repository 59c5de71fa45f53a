package io.wpcs.operations.status;

import io.wpcs.cluster.Decided;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.history.BackwardScan;
import io.wpcs.operations.history.Records;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.HashSet;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the schedulers wrote in the last minute, or in its newest part if that was very much. Times are in epoch ms.
 *
 * @param lastDecidedAt of any age; null if nothing was ever decided
 * @param reports those that were used or superseded
 * @param stale decisions that were made too late, though their feedback came in time
 * @param staleFrom when the first of those was made, and {@code staleUntil} the last
 * @param arrivedStale decisions whose feedback came too late for them to be of use, as in a replay
 * @param unsolved rounds on which the optimizer failed
 * @param latestRejection the newest one's reason and detail
 */
public record RecentOutput(
        long since,
        @Nullable Long lastDecidedAt,
        long rounds,
        int accessPoints,
        long reports,
        long stale,
        @Nullable Long staleFrom,
        @Nullable Long staleUntil,
        long arrivedStale,
        long unsolved,
        SortedMap<RejectionReason, Long> rejections,
        @Nullable String latestRejection,
        Service service) {
    private static final long WINDOW_MS = 60_000;
    private static final long MAX_BYTES = 48L << 20;

    long rejected() {
        return rejections.values().stream().mapToLong(Long::longValue).sum();
    }

    static RecentOutput read(Deployment deployment, TopicReader reader, long nowMs) {
        Counter counter = new Counter(nowMs - WINDOW_MS);
        RecordReader<RewardTelemetry> telemetry = deployment.codecs().reader(RewardTelemetry.class);
        BackwardScan rounds = new BackwardScan(
                reader, deployment.partitions(reader, deployment.topics().telemetry()), 0);
        rounds.takeWhile(MAX_BYTES, record -> counter.add(Records.output(telemetry, record), record.timestamp()));
        counter.since = Math.max(counter.since, Objects.requireNonNullElse(rounds.stoppedAtMs(), 0L));

        RecordReader<RejectedFeedback> rejected = deployment.codecs().reader(RejectedFeedback.class);
        new BackwardScan(
                        reader,
                        deployment.partitions(reader, deployment.topics().rejected()),
                        counter.since)
                .takeWhile(MAX_BYTES, record -> counter.add(Records.output(rejected, record)));
        return counter.result();
    }

    /** Takes records from the newest back, and says whether it wants more. */
    private static final class Counter {
        private final Set<String> accessPoints = new HashSet<>();
        private final LongSummaryStatistics staleAt = new LongSummaryStatistics();
        private final SortedMap<RejectionReason, Long> rejections = new TreeMap<>();
        private final Service.Sum service = new Service.Sum();
        private long since;
        private @Nullable Long lastDecidedAt;
        private long rounds;
        private long reports;
        private long arrivedStale;
        private long unsolved;
        private @Nullable String latestRejection;

        Counter(long since) {
            this.since = since;
        }

        boolean add(RewardTelemetry round, long sentAt) {
            long decidedAt = round.getDecidedAt().toEpochMilli();
            lastDecidedAt = lastDecidedAt == null ? decidedAt : Math.max(lastDecidedAt, decidedAt);
            if (decidedAt < since) {
                return false;
            }
            rounds++;
            service.add(round, sentAt);
            accessPoints.add(round.getAccessPointId());
            reports += round.getSensors() + round.getSuperseded();
            unsolved += Decided.isUnsolved(round) ? 1 : 0;
            long staleAfter = Decided.staleAfter(round.getRoundStart(), round.getRoundEnd());
            if (round.getClosableAt().toEpochMilli() > staleAfter) {
                arrivedStale++;
            } else if (decidedAt > staleAfter) {
                staleAt.accept(decidedAt);
            }
            return true;
        }

        boolean add(RejectedFeedback rejection) {
            rejections.merge(rejection.getReason(), 1L, Long::sum);
            if (latestRejection == null) {
                latestRejection = rejection.getReason() + ": " + rejection.getDetail();
            }
            return true;
        }

        RecentOutput result() {
            boolean anyStale = staleAt.getCount() > 0;
            return new RecentOutput(
                    since,
                    lastDecidedAt,
                    rounds,
                    accessPoints.size(),
                    reports,
                    staleAt.getCount(),
                    anyStale ? staleAt.getMin() : null,
                    anyStale ? staleAt.getMax() : null,
                    arrivedStale,
                    unsolved,
                    rejections,
                    latestRejection,
                    service.result());
        }
    }
}
