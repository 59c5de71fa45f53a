package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.wpcs.dashboard.SensorRow.Verdict;
import io.wpcs.schemas.v3.AllocationDecision;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A whole decision, and a summary of it whose size does not grow with its sensors.
 *
 * @param ranking sensors by falling priority: all of them, or evenly spaced ranks from the first to the last
 */
record Decision(
        long roundEnd,
        double lambda,
        double strongestBeam,
        Map<Verdict, Integer> verdicts,
        List<Ranked> ranking,
        double sensedBits,
        @JsonIgnore Timeline timeline,
        @JsonIgnore List<SensorRow> sensors) {
    static final int MAX_RANKING = 200;

    /** A sensor and its rank, from 1. */
    record Ranked(int rank, String id, double priority, Verdict verdict) {}

    /** From any one of its parts, and the rows of all. */
    static Decision of(AllocationDecision part, List<SensorRow> rows) {
        List<SensorRow> sensors = rows.stream()
                .sorted(Comparator.comparingDouble(SensorRow::priority).reversed())
                .toList();
        Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);
        for (Verdict verdict : Verdict.values()) {
            verdicts.put(verdict, 0);
        }
        sensors.forEach(sensor -> verdicts.merge(sensor.verdict(), 1, Integer::sum));
        return new Decision(
                part.getRoundEnd().toEpochMilli(),
                part.getLambda(),
                sensors.stream().mapToDouble(SensorRow::beamPower).max().orElse(0),
                verdicts,
                rank(sensors),
                sensors.stream().mapToDouble(SensorRow::sensedBits).sum(),
                new Timeline(sensors),
                sensors);
    }

    private static List<Ranked> rank(List<SensorRow> sorted) {
        int shown = Math.min(sorted.size(), MAX_RANKING);
        return IntStream.range(0, shown)
                .mapToObj(step -> {
                    int index = (int) ((long) step * (sorted.size() - 1) / Math.max(1, shown - 1));
                    SensorRow sensor = sorted.get(index);
                    return new Ranked(index + 1, sensor.id(), sensor.priority(), sensor.verdict());
                })
                .toList();
    }
}
