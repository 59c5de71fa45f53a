package io.wpcs.app.run;

import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Sums up the latest round of every access point in one line. */
final class LiveLine {
    private final Map<String, Arrival> latest = new HashMap<>();
    private long rounds;

    private record Arrival(RewardTelemetry round, long latencyMs) {}

    void add(RewardTelemetry round, long receivedAt) {
        rounds++;
        latest.put(
                round.getAccessPointId(),
                new Arrival(round, receivedAt - round.getClosableAt().toEpochMilli()));
    }

    boolean isEmpty() {
        return rounds == 0;
    }

    /** λ* and latency are medians over the access points; the gap is the worst. */
    String text() {
        Collection<Arrival> all = latest.values();
        return String.format(
                Locale.ROOT,
                "rounds %d  served %d/%d  reward %.2f  λ* %.3g  gap %.0e  latency %.0f ms%s%s",
                rounds,
                all.stream().mapToInt(arrival -> arrival.round().getSelected()).sum(),
                all.stream().mapToInt(arrival -> arrival.round().getSensors()).sum(),
                all.stream().mapToDouble(arrival -> arrival.round().getReward()).sum(),
                median(arrival -> arrival.round().getLambda()),
                all.stream()
                        .mapToDouble(arrival -> arrival.round().getGap())
                        .max()
                        .orElse(0),
                median(Arrival::latencyMs),
                outOfReach(),
                delivered());
    }

    /** Only the closed loop knows it. */
    private String delivered() {
        return latest.values().stream()
                .map(Arrival::round)
                .filter(round -> round.getDeliveredBits() != null)
                .map(round -> round.getDeliveredBits()
                        / Duration.between(round.getRoundStart(), round.getRoundEnd())
                                .toMillis())
                .reduce(Double::sum)
                .map(bitsPerMs -> String.format(Locale.ROOT, "  delivered %.0f kbit/s", bitsPerMs))
                .orElse("");
    }

    /** Only rounds with beams count them. */
    private String outOfReach() {
        return latest.values().stream()
                .map(arrival -> arrival.round().getOutOfReach())
                .filter(Objects::nonNull)
                .reduce(Integer::sum)
                .map(count -> "  out of reach " + count)
                .orElse("");
    }

    private double median(ToDoubleFunction<Arrival> quantity) {
        double[] sorted =
                latest.values().stream().mapToDouble(quantity).sorted().toArray();
        return sorted[sorted.length / 2];
    }
}
