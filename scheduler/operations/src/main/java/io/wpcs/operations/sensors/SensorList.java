package io.wpcs.operations.sensors;

import static java.util.Objects.requireNonNullElse;

import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.history.BackwardScan;
import io.wpcs.operations.history.Records;
import io.wpcs.operations.history.RoundReader;
import io.wpcs.optimizer.Allocation;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.planner.SensorField;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The sensors of the rounds that were decided since some time.
 *
 * @param sensors in the order of their ids
 * @param roundsLeftOut those whose reports or decision Kafka no longer has
 * @param complete false if it has as many sensors as were asked for, and there were more
 */
public record SensorList(long sinceMs, List<SensorSummary> sensors, long roundsLeftOut, boolean complete) {
    private static final long USUAL_SPAN_MS = Duration.ofMinutes(15).toMillis();
    private static final long USUAL_REPORTS = 5_000_000;

    /**
     * Reads them.
     *
     * @param accessPointId null for all
     * @param sinceMs null for a span that is quick to read
     */
    public static SensorList read(
            Deployment deployment, @Nullable String accessPointId, @Nullable Long sinceMs, int mostSensors) {
        long nowMs = System.currentTimeMillis();
        long since = sinceMs != null ? sinceMs : usualStart(deployment, accessPointId != null, nowMs);
        Map<String, SensorTotals> totals = new HashMap<>();
        AtomicLong leftOut = new AtomicLong();
        AtomicBoolean complete = new AtomicBoolean(true);
        try (RoundReader reader = new RoundReader(deployment)) {
            reader.read(new RoundReader.Selection(accessPointId, start -> true, since, true), recorded -> {
                Round round = recorded.round();
                List<Allocation> decided = requireNonNullElse(recorded.allocations(), List.of());
                if (round == null || (decided.isEmpty() && recorded.head().served() > 0)) {
                    leftOut.incrementAndGet();
                } else if (!add(round, decided, totals, mostSensors)) {
                    complete.set(false);
                }
            });
        }
        return new SensorList(
                since,
                totals.values().stream()
                        .map(sensor -> sensor.summary(nowMs))
                        .sorted(Comparator.comparing(SensorSummary::sensorId))
                        .toList(),
                leftOut.get(),
                complete.get());
    }

    public long starved() {
        return sensors.stream().filter(SensorSummary::starved).count();
    }

    public long silent() {
        return sensors.stream().filter(SensorSummary::silent).count();
    }

    /** Returns whether there was room for all its sensors. */
    private static boolean add(Round round, List<Allocation> allocations, Map<String, SensorTotals> totals, int room) {
        ReportTable reports = round.reports();
        double[] values = new double[SensorField.ALL.size()];
        boolean all = true;
        for (int row = 0; row < reports.size(); row++) {
            SensorTotals sensor = totals.computeIfAbsent(
                    reports.sensorId(row), id -> totals.size() < room ? new SensorTotals(id) : null);
            if (sensor == null) {
                all = false;
            } else {
                reports.read(row, values);
                sensor.heard(round, reports.timestamp(row), values);
            }
        }
        for (Allocation allocation : allocations) {
            SensorTotals sensor = totals.get(allocation.sensorId());
            if (sensor != null) {
                sensor.got(round, allocation);
            }
        }
        return all;
    }

    /** One access point lies in one partition, so its list can afford to look further back. */
    private static long usualStart(Deployment deployment, boolean onePartition, long nowMs) {
        RecordReader<RewardTelemetry> telemetry = deployment.codecs().reader(RewardTelemetry.class);
        AtomicLong reports = new AtomicLong();
        try (TopicReader reader = deployment.reader()) {
            List<TopicPartition> partitions =
                    deployment.partitions(reader, deployment.topics().telemetry());
            long affordable = USUAL_REPORTS * (onePartition ? partitions.size() : 1);
            BackwardScan scan = new BackwardScan(reader, partitions, nowMs - USUAL_SPAN_MS);
            scan.takeWhile(
                    Long.MAX_VALUE,
                    record ->
                            reports.addAndGet(Records.output(telemetry, record).getSensors()) < affordable);
            return requireNonNullElse(scan.stoppedAtMs(), nowMs - USUAL_SPAN_MS);
        }
    }
}
