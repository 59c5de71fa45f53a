package io.wpcs.experiments.figures;

import io.wpcs.optimizer.Sensor;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/** Draws the sensors of the paper's section VI. */
public final class PaperPopulation {
    private static final double MEAN_GAIN = 1e-3;
    private static final double UTILITY_WEIGHT = 0.04;

    private final ExponentialDistribution rayleighGain;
    private final UniformRealDistribution oneToTen;

    public PaperPopulation(RandomGenerator random) {
        rayleighGain = new ExponentialDistribution(random, MEAN_GAIN);
        oneToTen = new UniformRealDistribution(random, 1, 10);
    }

    public List<Sensor> sensors(int count) {
        return IntStream.range(0, count).mapToObj(i -> sensor("s" + i)).toList();
    }

    public Sensor sensor(String id) {
        return Sensor.builder()
                .sensorId(id)
                .channelGain(gain())
                .utilityWeight(UTILITY_WEIGHT)
                .sensingRate(1e4 * oneToTen.sample())
                .sensingEnergyPerBit(1e-12 * oneToTen.sample())
                .rewardEnergyPerBit(1e-12 * oneToTen.sample())
                .cpuFrequency(1e8 * oneToTen.sample())
                .energyPerCycle(1e-14 * oneToTen.sample())
                .build();
    }

    public double gain() {
        return rayleighGain.sample();
    }
}
