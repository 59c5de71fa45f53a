package io.wpcs.benchmarks.solver;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Solution;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Solves seeded rounds whose quantities span orders of magnitude, half of them with extensions, and counts the passes. */
final class Convergence {
    static final String HEADER = String.format(
            "%-10s %8s %12s %13s %10s %8s", "start", "rounds", "mean passes", "worst passes", "worst gap", "failed");

    private static final double MAX_GAP = 1e-7;
    private static final double NO_CAP = Double.POSITIVE_INFINITY;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Start start;
    private final IntSummaryStatistics passes = new IntSummaryStatistics();
    private double worstGap;
    private int failed;

    Convergence(Start start, int rounds) {
        this.start = start;
        Optimizer optimizer = start.optimizer();
        for (int i = 0; i < rounds; i++) {
            boolean extended = i % 2 == 1;
            AccessPoint accessPoint = accessPoint(extended);
            boolean capped = extended && random.nextBoolean();
            List<Sensor> previous = IntStream.range(0, random.nextInt(1, 25))
                    .mapToObj(n -> sensor("s" + n, capped))
                    .toList();
            List<Sensor> sensors = previous.stream().map(this::drifted).toList();
            Solution solution =
                    optimizer.solve(accessPoint, sensors, start.after(optimizer.solve(accessPoint, previous)));
            passes.accept(solution.iterations());
            worstGap = Math.max(worstGap, solution.gap());
            failed += solution.gap() <= MAX_GAP ? 0 : 1;
        }
    }

    int worstPasses() {
        return passes.getMax();
    }

    int failed() {
        return failed;
    }

    String row() {
        return String.format(
                Locale.ROOT,
                "%-10s %,8d %12.1f %13d %10.1e %8d",
                start.name().toLowerCase(Locale.ROOT),
                passes.getCount(),
                passes.getAverage(),
                passes.getMax(),
                worstGap,
                failed);
    }

    private AccessPoint accessPoint(boolean extended) {
        double budget = spread(1e-5, 10);
        return AccessPoint.builder()
                .powerBudget(budget)
                .chargingTime(spread(0.1, 10))
                .taskTime(spread(0.05, 20))
                .bandwidth(spread(1e3, 2e6))
                .noisePower(spread(1e-16, 1e-9))
                .conversionEfficiency(random.nextDouble(0.1, 0.9))
                .energyPrice(sometimesZero(0.01, 10))
                .maxCompressionRatio(spread(1, 25))
                .compressionExponent(spread(0.1, 5))
                .compression(extended && random.nextBoolean() ? Compression.LOSSY : Compression.LOSSLESS)
                .maxBeamPower(extended && random.nextBoolean() ? budget * spread(0.01, 1) : NO_CAP)
                .build();
    }

    private Sensor sensor(String id, boolean capped) {
        return Sensor.builder()
                .sensorId(id)
                .channelGain(spread(1e-10, 1))
                .utilityWeight(spread(1e-3, 10))
                .utilityScale(spread(1e-3, 10))
                .sensingRate(spread(1e2, 1e7))
                .sensingEnergyPerBit(spread(1e-12, 1e-11))
                .rewardEnergyPerBit(spread(1e-12, 1e-11))
                .cpuFrequency(spread(1e4, 3e9))
                .energyPerCycle(sometimesZero(1e-15, 1e-10))
                .maxTransmitPower(capped ? spread(1e-8, 1e-2) : NO_CAP)
                .build();
    }

    private Sensor drifted(Sensor sensor) {
        double gain = sensor.channelGain() * Math.exp(0.2 * random.nextGaussian());
        return sensor.toBuilder().channelGain(Math.min(1, gain)).build();
    }

    private double spread(double min, double max) {
        return min * Math.pow(max / min, random.nextDouble());
    }

    private double sometimesZero(double min, double max) {
        return random.nextInt(10) == 0 ? 0 : spread(min, max);
    }
}
