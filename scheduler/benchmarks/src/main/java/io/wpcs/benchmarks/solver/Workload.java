package io.wpcs.benchmarks.solver;

import io.wpcs.experiments.figures.HardwarePopulation;
import io.wpcs.experiments.figures.PaperPopulation;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Sensor;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/** A population, and how it changes from one round to the next. Most are the paper's, with 5 mW for each sensor. */
public enum Workload {
    /** Each gain moves by a log-normal factor with σ = 0.2. The others differ from this one as they say. */
    DRIFT,
    /** Each gain is drawn anew. */
    INDEPENDENT_FADING,
    /** A fifth of the sensors are replaced. */
    CHURN,
    /** Lossy compression, with Rmax = 25 and ε = 0.1. */
    LOSSY,
    /** No beam above 5.5 mW. */
    BEAM_CAP,
    /** No uplink above 3 µW. */
    UPLINK_CAP,
    /** The three extensions together. */
    ALL_EXTENSIONS,
    /** In place of the paper's, the load generator's hardware preset: 3 W, two harvester curves, and its own fading. */
    ONE_BEAM,
    /** That preset with four beams. */
    FOUR_BEAMS,
    /** The closed loop with one beam, on simulated wearables; see {@link PlanLoopRound}. */
    CLOSED_LOOP;

    private static final double POWER_PER_SENSOR = 5e-3;
    private static final double DRIFT_SIGMA = 0.2;
    private static final double CHURN_SHARE = 0.2;
    private static final double MAX_BEAM_POWER = 5.5e-3;
    private static final double MAX_TRANSMIT_POWER = 3e-6;

    /** Two rounds in a row. */
    record Pair(List<Sensor> previous, List<Sensor> next) {}

    boolean hasSlots() {
        return this == ONE_BEAM || this == FOUR_BEAMS || this == CLOSED_LOOP;
    }

    AccessPoint accessPoint(int sensors) {
        if (hasSlots()) {
            return HardwarePopulation.accessPoint(AccessPoint.defaults())
                    .beams(this == ONE_BEAM ? 1 : 4)
                    .build();
        }
        AccessPoint.Builder settings = AccessPoint.builder().powerBudget(POWER_PER_SENSOR * sensors);
        if (includes(LOSSY)) {
            settings.compression(Compression.LOSSY).maxCompressionRatio(25).compressionExponent(0.1);
        }
        if (includes(BEAM_CAP)) {
            settings.maxBeamPower(MAX_BEAM_POWER);
        }
        return settings.build();
    }

    /** In the hardware preset a few sensors join and leave, so the second round has only about this many. */
    Pair draw(RandomGenerator random, int sensors) {
        if (hasSlots()) {
            HardwarePopulation population = new HardwarePopulation(sensors, random.nextLong());
            return new Pair(population.nextRound(), population.nextRound());
        }
        List<Sensor> previous = firstRound(random, sensors);
        return new Pair(previous, nextRound(random, previous));
    }

    private List<Sensor> firstRound(RandomGenerator random, int sensors) {
        return new PaperPopulation(random)
                .sensors(sensors).stream()
                        .map(sensor -> includes(UPLINK_CAP)
                                ? sensor.toBuilder()
                                        .maxTransmitPower(MAX_TRANSMIT_POWER)
                                        .build()
                                : sensor)
                        .toList();
    }

    private List<Sensor> nextRound(RandomGenerator random, List<Sensor> previous) {
        PaperPopulation population = new PaperPopulation(random);
        LogNormalDistribution drift = new LogNormalDistribution(random, 0, DRIFT_SIGMA);
        List<Sensor> next = new ArrayList<>();
        for (Sensor sensor : previous) {
            if (this == CHURN && random.nextDouble() < CHURN_SHARE) {
                next.add(population.sensor("after-" + sensor.sensorId()));
            } else {
                double gain = this == INDEPENDENT_FADING ? population.gain() : sensor.channelGain() * drift.sample();
                next.add(sensor.toBuilder().channelGain(Math.min(1, gain)).build());
            }
        }
        return next;
    }

    private boolean includes(Workload extension) {
        return this == extension || this == ALL_EXTENSIONS;
    }
}
