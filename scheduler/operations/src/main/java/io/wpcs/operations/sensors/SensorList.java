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
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The sensors of the rounds that were decided since some time.
 *
 * @param sensors in the order of their ids
 * @param roundsLeftOut those whose reports or decision Kafka no longer has
 */
public record SensorList(long sinceMs, List<SensorSummary> sensors, long roundsLeftOut) {
    private static final long USUAL_SPAN_MS = Duration.ofMinutes(15).toMillis();
    private static final long USUAL_REPORTS = 5_000_000;

    /**
     * Reads them.
     *
     * @param accessPointId null for all
     * @param sinceMs null for a span that is quick to read
     */
    public static SensorList read(Deployment deployment, @Nullable String accessPointId, @Nullable Long sinceMs) {
        long nowMs = System.currentTimeMillis();
        long since = sinceMs != null ? sinceMs : usualStart(deployment, nowMs);
        Map<String, SensorTotals> totals = new HashMap<>();
        AtomicLong leftOut = new AtomicLong();
        try (RoundReader reader = new RoundReader(deployment)) {
            reader.read(new RoundReader.Selection(accessPointId, start -> true, since, true), recorded -> {
                Round round = recorded.round();
                List<Allocation> decided = requireNonNullElse(recorded.allocations(), List.of());
                if (round == null || (decided.isEmpty() && recorded.head().served() > 0)) {
                    leftOut.incrementAndGet();
                } else {
                    add(round, decided, totals);
                }
            });
        }
        return new SensorList(
                since,
                totals.values().stream()
                        .filter(SensorTotals::wasHeard)
                        .map(sensor -> sensor.summary(nowMs))
                        .sorted(Comparator.comparing(SensorSummary::sensorId))
                        .toList(),
                leftOut.get());
    }

    private static void add(Round round, List<Allocation> allocations, Map<String, SensorTotals> totals) {
        ReportTable reports = round.reports();
        double[] values = new double[SensorField.ALL.size()];
        for (int row = 0; row < reports.size(); row++) {
            reports.read(row, values);
            totals.computeIfAbsent(reports.sensorId(row), SensorTotals::new)
                    .heard(round, reports.timestamp(row), values);
        }
        allocations.forEach(
                one -> totals.computeIfAbsent(one.sensorId(), SensorTotals::new).got(round, one));
    }

    private static long usualStart(Deployment deployment, long nowMs) {
        RecordReader<RewardTelemetry> telemetry = deployment.codecs().reader(RewardTelemetry.class);
        AtomicLong reports = new AtomicLong();
        try (TopicReader reader = deployment.reader()) {
            BackwardScan scan = new BackwardScan(
                    reader, deployment.partitions(reader, deployment.topics().telemetry()), nowMs - USUAL_SPAN_MS);
            scan.takeWhile(
                    Long.MAX_VALUE,
                    record ->
                            reports.addAndGet(Records.output(telemetry, record).getSensors()) < USUAL_REPORTS);
            return requireNonNullElse(scan.stoppedAtMs(), nowMs - USUAL_SPAN_MS);
        }
    }
}
