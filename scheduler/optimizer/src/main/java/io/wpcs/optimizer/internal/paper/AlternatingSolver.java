package io.wpcs.optimizer.internal.paper;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.bracketed.BracketedSolver;
import io.wpcs.optimizer.internal.model.AllocationTable;
import io.wpcs.optimizer.internal.model.Certificate;
import io.wpcs.optimizer.internal.model.Recall;
import io.wpcs.optimizer.internal.model.RecallIndex;
import io.wpcs.optimizer.internal.model.Result;
import io.wpcs.optimizer.internal.model.RoundConstants;
import io.wpcs.optimizer.internal.model.SensorState;
import io.wpcs.optimizer.internal.model.Solver;
import io.wpcs.optimizer.internal.slots.SlotSolver;
import java.util.Arrays;
import java.util.List;

/**
 * The fast solver. Each pass takes a Newton step on every sensor's ratio and rate, and then one on the price.
 *
 * <p>Sensors bid tangents to the {@link PowerMarket}, which finds the level 1/μ that spends the budget. Only those whose
 * tangents do not reach that level move and bid again. When none has to, all take their last step, and the {@link
 * Certificate} says whether that is good enough. A round that does not settle goes to the {@link BracketedSolver},
 * and one with slots or a radio's own power to the {@link SlotSolver}.
 */
public final class AlternatingSolver implements Solver {
    public static final int MAX_NEWTON_PASSES = 40;

    private static final int UNDAMPED_PASSES = 12;

    /** Tuned so that the first certificate nearly always passes. If it does not, the reach is cut and the passes go on. */
    private static final double REACH_PER_ROOT_TOLERANCE = 30;

    /** Sensors go through each stage in blocks: short loops let the processor overlap them, and a block stays cached. */
    private static final int BLOCK = 8;

    /** With this many sensors fading averages out, and the last round's price is nearly this round's. */
    private static final int CROWD = 2048;

    private final double tolerance;
    private final int maxPasses;
    private final SlotSolver hardware;
    private final RecallIndex recalled = new RecallIndex();
    private final TangentBidder bidder = new TangentBidder();
    private final int[] stale = new int[BLOCK];
    private SensorState[] states = new SensorState[0];
    private PowerMarket market = new PowerMarket(0);
    private Certificate certificate = new Certificate(0);

    /** The relative step for which a tangent is trusted. Its error in the budget goes with the square of that. */
    private double reach;

    /** The sum of a, which the first pass finds. */
    private double openedWeight;

    public AlternatingSolver(double tolerance, int maxPasses) {
        this.tolerance = tolerance;
        this.maxPasses = maxPasses;
        hardware = new SlotSolver(tolerance, maxPasses);
    }

    @Override
    public Result solve(RoundConstants round, List<Sensor> sensors, Recall start) {
        if (round.settings.beams() > 0) {
            return hardware.solve(round, sensors, start);
        }
        int count = sensors.size();
        reserve(count);
        reach = REACH_PER_ROOT_TOLERANCE * Math.sqrt(tolerance);
        double oldPrice = start.lambda() + round.energyPrice;
        boolean priced = oldPrice >= round.minPrice && oldPrice < Double.POSITIVE_INFINITY;
        double level = priced ? 1 / oldPrice : round.leastLevel(totalWeight(sensors));
        int[] hashes = new int[count];
        if (!open(round, sensors, start, hashes, level, priced && count >= CROWD)) {
            return hardware.solve(round, sensors, start);
        }
        return settle(round, sensors, hashes, level, start != Recall.NONE);
    }

    /** The passes after the first. */
    private Result settle(RoundConstants round, List<Sensor> sensors, int[] hashes, double firstLevel, boolean warm) {
        int count = sensors.size();
        double minLevel = round.leastLevel(openedWeight);
        double level = Math.max(firstLevel, minLevel);
        int passes = 1;
        for (; round.budget > 0 && passes < MAX_NEWTON_PASSES; passes++) {
            level = market.clear(count, round.budget, level, minLevel, round.maxLevel);
            boolean last = passes + 1 >= maxPasses;
            if (!last && rebid(round, 0, count, level, passes > UNDAMPED_PASSES)) {
                continue;
            }
            Result result =
                    close(round, new AllocationTable(sensors), hashes, level, Math.min(passes + 1, maxPasses), warm);
            if (result.gap() <= tolerance || (last && Double.isFinite(result.gap()))) {
                return result;
            }
            if (last) {
                break;
            }
            reach /= 10;
            bid(round, 0, count);
        }
        return new BracketedSolver(round, sensors).solve(passes, maxPasses, warm);
    }

    private static double totalWeight(List<Sensor> sensors) {
        double sum = 0;
        for (Sensor sensor : sensors) {
            sum += sensor.utilityWeight();
        }
        return sum;
    }

    /**
     * The first pass: every sensor finds its threshold and its starting point, and bids. It gives up, with false, at a sensor
     * whose harvester or radio is not the paper's: looking for one beforehand would cost the paper's model a trip through memory.
     */
    private boolean open(
            RoundConstants round, List<Sensor> sensors, Recall start, int[] hashes, double level, boolean priceKnown) {
        double weights = 0;
        recalled.open(start);
        for (int from = 0; from < sensors.size(); from += BLOCK) {
            int to = Math.min(from + BLOCK, sensors.size());
            for (int i = from; i < to; i++) {
                Sensor sensor = sensors.get(i);
                if (sensor.harvester() != null || sensor.radioPower() != 0) {
                    return false;
                }
                hashes[i] = sensor.sensorId().hashCode();
                weights += sensor.utilityWeight();
                certificate.enter(i, sensor);
                states[i].load(round, sensor);
            }
            for (int i = from; i < to; i++) {
                int known = recalled.find(hashes[i]);
                if (known != RecallIndex.UNKNOWN) {
                    states[i].recall(round.ratios, start, known);
                }
            }
            for (int i = from; i < to; i++) {
                states[i].findThreshold(round);
            }
            for (int i = from; i < to; i++) {
                states[i].start(round, level);
            }
            bid(round, from, to);
            // Settling at the old price while the block is cached spares a crowd a trip through memory.
            if (priceKnown && rebid(round, from, to, level, false)) {
                rebid(round, from, to, level, false);
            }
        }
        openedWeight = weights;
        return true;
    }

    private void bid(RoundConstants round, int from, int to) {
        for (int i = from; i < to; i++) {
            bidder.bid(round, states[i], market, i, reach);
        }
    }

    /** Moves the sensors whose tangents do not reach this level, and says whether there were any. */
    private boolean rebid(RoundConstants round, int from, int to, double level, boolean damped) {
        boolean any = false;
        int i = from;
        while (i < to) {
            int found = 0;
            for (; i < to && found < BLOCK; i++) {
                stale[found] = i;
                found += market.trusts(i, level) ? 0 : 1;
            }
            for (int j = 0; j < found; j++) {
                states[stale[j]].move(round.ratios, level, damped);
            }
            for (int j = 0; j < found; j++) {
                bidder.bid(round, states[stale[j]], market, stale[j], reach);
            }
            any |= found > 0;
        }
        return any;
    }

    /** The last pass: every sensor takes its last step, and the plan is made feasible and certified. */
    private Result close(
            RoundConstants round, AllocationTable plan, int[] hashes, double level, int passes, boolean warm) {
        double price = level == round.maxLevel ? round.minPrice : 1 / level;
        float[] hints = Recall.newHints(plan.size());
        certificate.reset();
        for (int from = 0; from < plan.size(); from += BLOCK) {
            int to = Math.min(from + BLOCK, plan.size());
            for (int i = from; i < to; i++) {
                states[i].move(round.ratios, level, false);
            }
            for (int i = from; i < to; i++) {
                certificate.write(round, states[i], plan, i, price);
                Recall.putHints(hints, i, states[i]);
            }
        }
        plan.fit(round);
        certificate.addUp(round, plan, round.budgetWorth(price));
        Recall next = new Recall(round.lambda(price), hashes, plan.ratio, hints);
        return Result.of(round, plan, certificate.utility(), certificate.upperBound(), next, passes, warm);
    }

    private void reserve(int count) {
        int had = states.length;
        if (count > had) {
            int capacity = Math.max(count, had + had / 2);
            states = Arrays.copyOf(states, capacity);
            for (int i = had; i < capacity; i++) {
                states[i] = new SensorState();
            }
            market = new PowerMarket(capacity);
            certificate = new Certificate(capacity);
        }
    }
}
