package io.wpcs.experiments.simulation;

import io.wpcs.experiments.simulation.Score.Rates;
import io.wpcs.load.world.Circuit;
import io.wpcs.load.world.Wearable;
import io.wpcs.load.world.World;
import io.wpcs.optimizer.SensorQuantity;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Keeps one run's score, round by round, from what the world's wearables have really delivered. */
final class Scoreboard {
    private static final int MOST_STRETCHES = 45;
    private static final int FRESH_HORIZONS = 2;

    private final Simulation simulation;
    private final World world;
    private final double beta;
    private final double[] delivered;
    private final double[] useful;
    private final double[] means;
    private final double[] scoredRates;
    private final long[] freshUntil;
    private final Rates[] course;
    private final long[] courseRounds;
    private Rates mean = Rates.ZERO;
    private long round;

    Scoreboard(Simulation simulation, World world) {
        this.simulation = simulation;
        this.world = world;
        beta = (double) simulation.design().settings().grid().lengthMs()
                / simulation.design().loop().horizonMs();
        delivered = new double[world.size()];
        useful = new double[world.size()];
        means = new double[world.size()];
        scoredRates = new double[world.size()];
        freshUntil = new long[world.size()];
        course = new Rates[(int) Math.min(MOST_STRETCHES, simulation.rounds())];
        courseRounds = new long[course.length];
        Arrays.fill(course, Rates.ZERO);
    }

    /** @param joules beamed for the round's plans */
    void endRound(double joules) {
        double seconds = simulation.roundSeconds();
        double weight = round < simulation.rounds() - simulation.scoredRounds() ? 0 : 1.0 / simulation.scoredRounds();
        double bits = 0;
        double utility = 0;
        int fresh = 0;
        for (int i = 0; i < world.size(); i++) {
            Wearable wearable = world.wearable(i);
            double arrived = wearable.deliveredBits() - delivered[i];
            means[i] += beta * (wearable.usefulBits() - useful[i] - means[i]);
            delivered[i] = wearable.deliveredBits();
            useful[i] = wearable.usefulBits();
            scoredRates[i] += weight * arrived / seconds;
            freshUntil[i] = arrived > 0 ? round + Math.round(FRESH_HORIZONS / beta) : freshUntil[i];
            fresh += round < freshUntil[i] ? 1 : 0;
            bits += arrived;
            Circuit circuit = wearable.circuit();
            utility += circuit.value(SensorQuantity.UTILITY_WEIGHT)
                    * Math.log1p(circuit.value(SensorQuantity.UTILITY_SCALE) * means[i]);
        }
        double price = simulation.design().settings().accessPoint().energyPrice();
        Rates now =
                new Rates(bits / seconds, joules / seconds, utility - price * joules, (double) fresh / world.size());
        mean = mean.plus(now, weight);
        int stretch = (int) (round++ * course.length / simulation.rounds());
        course[stretch] = course[stretch].plus(now, 1);
        courseRounds[stretch]++;
    }

    Score score() {
        return new Score(
                mean,
                new Median().evaluate(scoredRates),
                IntStream.range(0, course.length)
                        .mapToObj(i -> Rates.ZERO.plus(course[i], 1.0 / courseRounds[i]))
                        .toList());
    }
}
