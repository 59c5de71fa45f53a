package io.wpcs.optimizer;

import java.util.Arrays;

/**
 * The fast solver. Each pass takes a Newton step on every sensor's ratio and rate, and then one on the price.
 *
 * <p>Sensors bid tangents to the {@link Market}, which finds the level 1/μ that spends the budget. Only those whose
 * tangents do not reach that level move and bid again. When none has to, all take their last step, and the {@link
 * Certificate} says whether that is good enough. A round that does not settle goes to the {@link BracketedSolver}.
 */
final class AlternatingSolver implements Solver {
    private static final int MAX_NEWTON_PASSES = 50;

    /** Sensors go through each stage in blocks: short loops let the processor overlap them, and a block stays cached. */
    private static final int BLOCK = 32;

    private final double tolerance;
    private final int maxPasses;
    private final Roster roster = new Roster();
    private final int[] stale = new int[BLOCK];
    private SensorState[] states = new SensorState[0];
    private Market market = new Market(0);
    private Certificate certificate = new Certificate(0);

    AlternatingSolver(double tolerance, int maxPasses) {
        this.tolerance = tolerance;
        this.maxPasses = maxPasses;
    }

    @Override
    public Solution solve(Cell cell, Sensor[] sensors, WarmStart start) {
        int count = sensors.length;
        reserve(count);
        double budget = cell.settings.powerBudget();
        double maxLevel = 1 / cell.minPrice;
        int[] hashes = new int[count];
        double minLevel = Math.min(maxLevel, leastLevel(cell, sensors, hashes));
        double level = 1 / (start.lambda() + cell.energyPrice);
        level = level > minLevel ? Math.min(level, maxLevel) : minLevel;
        // A tangent's error in the budget is of second order in the step.
        double reach = 10 * Math.sqrt(tolerance);
        boolean warm = start != WarmStart.NONE;

        open(cell, sensors, start, hashes, level, reach);
        int passes = 1;
        for (; budget > 0 && passes < MAX_NEWTON_PASSES; passes++) {
            level = market.clear(count, budget, level, Math.max(minLevel, level / 30), maxLevel);
            boolean last = passes + 1 >= maxPasses;
            if (!last && rebid(cell, count, level, reach)) {
                continue;
            }
            double price = level == maxLevel ? cell.minPrice : 1 / level;
            Plan plan = new Plan(sensors);
            float[] hints = close(cell, plan, level, price);
            Solution solution = new Solution(
                    cell,
                    plan,
                    price,
                    certificate.utility(),
                    certificate.upperBound(),
                    Math.min(passes + 1, maxPasses),
                    warm,
                    hashes,
                    hints);
            if (solution.gap() <= tolerance || (last && Double.isFinite(solution.gap()))) {
                return solution;
            }
            if (last) {
                break;
            }
            reach /= 10;
            for (int i = 0; i < count; i++) {
                states[i].bid(cell, market, i, reach);
            }
        }
        return new BracketedSolver(cell, sensors).solve(Math.min(passes, maxPasses), maxPasses, warm);
    }

    /** No sensor spends more than a/μ, so the budget is slack below this level. */
    private static double leastLevel(Cell cell, Sensor[] sensors, int[] hashes) {
        double weights = 0;
        for (int i = 0; i < sensors.length; i++) {
            weights += sensors[i].utilityWeight();
            hashes[i] = sensors[i].sensorId().hashCode();
        }
        return weights > 0
                ? cell.settings.powerBudget() * cell.settings.chargingTime() / weights
                : Double.POSITIVE_INFINITY;
    }

    /** The first pass: every sensor finds its threshold and its starting point, and bids. */
    private void open(Cell cell, Sensor[] sensors, WarmStart start, int[] hashes, double level, double reach) {
        roster.open(start);
        for (int from = 0; from < sensors.length; from += BLOCK) {
            int to = Math.min(from + BLOCK, sensors.length);
            for (int i = from; i < to; i++) {
                states[i].load(cell, sensors[i]);
                int known = roster.find(hashes[i]);
                if (known != Roster.UNKNOWN) {
                    states[i].recall(cell, start, known);
                }
            }
            for (int i = from; i < to; i++) {
                states[i].findThreshold(cell);
            }
            for (int i = from; i < to; i++) {
                states[i].start(cell, level);
            }
            for (int i = from; i < to; i++) {
                states[i].bid(cell, market, i, reach);
            }
        }
    }

    /** Moves the sensors whose tangents do not reach this level, and says whether there were any. */
    private boolean rebid(Cell cell, int count, double level, double reach) {
        boolean any = false;
        for (int i = 0; i < count; ) {
            int found = 0;
            for (; i < count && found < BLOCK; i++) {
                stale[found] = i;
                found += market.trusts(i, level) ? 0 : 1;
            }
            for (int j = 0; j < found; j++) {
                states[stale[j]].move(cell, level);
            }
            for (int j = 0; j < found; j++) {
                states[stale[j]].bid(cell, market, stale[j], reach);
            }
            any |= found > 0;
        }
        return any;
    }

    /** The last pass: every sensor takes its last step, and the plan is made feasible and certified. */
    private float[] close(Cell cell, Plan plan, double level, double price) {
        float[] hints = WarmStart.newHints(plan.size());
        certificate.reset();
        for (int from = 0; from < plan.size(); from += BLOCK) {
            int to = Math.min(from + BLOCK, plan.size());
            for (int i = from; i < to; i++) {
                states[i].move(cell, level);
            }
            for (int i = from; i < to; i++) {
                states[i].writeTo(cell, plan, certificate, i, price);
                states[i].remember(hints, i);
            }
        }
        plan.fit(cell);
        certificate.addUp(cell, plan, price);
        return hints;
    }

    private void reserve(int count) {
        int had = states.length;
        if (count > had) {
            int capacity = Math.max(count, had + had / 2);
            states = Arrays.copyOf(states, capacity);
            for (int i = had; i < capacity; i++) {
                states[i] = new SensorState();
            }
            market = new Market(capacity);
            certificate = new Certificate(capacity);
        }
    }
}
