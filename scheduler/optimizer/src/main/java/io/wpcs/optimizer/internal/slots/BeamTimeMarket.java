package io.wpcs.optimizer.internal.slots;

import java.util.Arrays;

/**
 * Finds the λ at which the sensors' shares fill the beams, and what each is granted.
 *
 * <p>Demand falls smoothly with λ, except that it jumps where a sensor's cheapest rung changes. Newton's method finds a
 * smooth root. If the root is a jump, the bracket closes on it, and the two sides are blended to fill the beams exactly.
 *
 * <p>A share below 1 falls with λ by (d yield/d level)·S/(c·P + λ·S)², so their sum is close to A/(λ + β) − B.
 */
final class BeamTimeMarket {
    private static final double NOT_TRIED = -1;

    // The latest trial, and the nearest ones that asked for too much and too little.
    private Trial trial;
    private Trial over;
    private Trial under;

    /** How far below the top of the bracket a bisection may go. It is squared each time, since the bottom may be 0. */
    private double descent;

    private int passes;

    /** Every sensor's purchase at one λ. */
    private static final class Trial {
        final double[] share;
        final double[] meanYield;
        double lambda;

        // The number of shares that are 1, the sum of the others, and by how much both together exceed the capacity.
        int whole;
        double partial;
        double excess;

        // Sums of the purchases' fall, and of fall·perRent, and their nearest jumps.
        double fall;
        double bend;
        double jumpBelow;
        double jumpAbove;

        Trial(int sensors) {
            share = new double[sensors];
            meanYield = new double[sensors];
        }
    }

    BeamTimeMarket(int sensors) {
        trial = new Trial(sensors);
        over = new Trial(sensors);
        under = new Trial(sensors);
    }

    double lambda() {
        return trial.lambda;
    }

    double share(int i) {
        return trial.share[i];
    }

    double meanYield(int i) {
        return trial.meanYield[i];
    }

    int passes() {
        return passes;
    }

    /** What is asked of the market: the first λ to try, one that is surely not too low, and when to stop. */
    record Search(double first, double ceiling, double accuracy, int maxPasses) {}

    /** Afterwards the shares fit the beams, also if the passes ran out. */
    void clear(SensorDemand.Context context, SensorDemand[] sensors, double[] priority, Search search) {
        double capacity = context.beams().capacity();
        reset(priority.length, search.ceiling(), capacity);
        double lambda = search.first();
        double leastExcess = Double.POSITIVE_INFINITY;
        boolean guarded = false;
        for (passes = 1; ; passes++) {
            Trial last = collect(context, sensors, priority, lambda);
            boolean met = Math.abs(last.excess) <= search.accuracy() * last.partial;
            if (met || (lambda == 0 && last.excess < 0) || passes >= search.maxPasses()) {
                fit(priority.length, capacity, met && lambda > 0);
                return;
            }
            keep();
            if (isClosed(search.accuracy(), capacity)) {
                blend(priority.length);
                fit(priority.length, capacity, false);
                return;
            }
            // A Newton step that fails to halve the excess is followed by a safe one.
            guarded = !guarded && Math.abs(last.excess) > 0.5 * leastExcess;
            leastExcess = Math.min(leastExcess, Math.abs(last.excess));
            lambda = next(last, newton(last, context.beams()), guarded);
        }
    }

    private void reset(int sensors, double ceiling, double capacity) {
        over.lambda = NOT_TRIED;
        under.lambda = ceiling;
        under.excess = -capacity;
        under.jumpBelow = ceiling;
        Arrays.fill(under.share, 0, sensors, 0);
        Arrays.fill(under.meanYield, 0, sensors, 0);
        descent = 0.1;
    }

    private Trial collect(SensorDemand.Context context, SensorDemand[] sensors, double[] priority, double lambda) {
        Purchase purchase = context.purchase();
        double[] share = trial.share;
        double[] meanYield = trial.meanYield;
        int whole = 0;
        double partial = 0;
        double fall = 0;
        double bend = 0;
        double below = 0;
        double above = Double.POSITIVE_INFINITY;
        for (int i = 0; i < priority.length; i++) {
            if (!(priority[i] > lambda)) {
                share[i] = 0;
                meanYield[i] = 0;
                continue;
            }
            sensors[i].buy(context, lambda);
            share[i] = purchase.share;
            meanYield[i] = purchase.meanYield;
            above = purchase.jumpAbove < above ? purchase.jumpAbove : above;
            if (purchase.share >= 1) {
                whole++;
            } else {
                partial += purchase.share;
                fall += purchase.fall;
                bend += purchase.fall * purchase.perRent;
                below = purchase.jumpBelow > below ? purchase.jumpBelow : below;
            }
        }
        trial.lambda = lambda;
        trial.whole = whole;
        trial.partial = partial;
        trial.excess = (whole - context.beams().capacity()) + partial;
        trial.fall = fall;
        trial.bend = bend;
        trial.jumpBelow = below;
        trial.jumpAbove = above;
        return trial;
    }

    /** Makes the latest trial an end of the bracket. */
    private void keep() {
        Trial last = trial;
        if (last.excess > 0) {
            trial = over;
            over = last;
        } else {
            trial = under;
            under = last;
        }
    }

    /** A blend of the two ends misses the optimum by at most the bracket's width times the demand at its low end. */
    private boolean isClosed(double accuracy, double capacity) {
        return over.lambda != NOT_TRIED
                && (under.lambda <= Math.nextUp(over.lambda)
                        || (under.lambda - over.lambda) * (capacity + over.excess)
                                <= accuracy * under.lambda * capacity);
    }

    /** The root of A/(λ + β) − B, with the three constants fitted to demand and its first two derivatives. */
    private static double newton(Trial last, Beams beams) {
        double slope = last.fall - last.excess * beams.budgetEach() * last.bend / last.fall;
        return slope > 0 ? last.lambda + last.excess / slope : Double.NaN;
    }

    private double next(Trial last, double newton, boolean guarded) {
        double low = over.lambda;
        double high = under.lambda;
        if (low == NOT_TRIED) {
            return newton > 0 && newton < high && !guarded ? newton : newton > 0 ? middle(0, high) : 0;
        }
        double jump = over.jumpAbove;
        boolean usable = !guarded && newton > low && newton < high;
        if (jump > high) {
            return usable ? newton : middle(low, high);
        }
        return nearJumps(last, usable ? newton : Double.NaN);
    }

    /** The next λ if there are jumps in the bracket. At a jump itself, the higher rung and so the lower demand holds. */
    private double nearJumps(Trial last, double newton) {
        double jump = over.jumpAbove;
        if (under.jumpBelow > jump) {
            return Double.isNaN(newton) ? middle(jump, under.jumpBelow) : newton;
        }
        boolean staysOnItsSide = last == over ? newton < jump : newton >= jump;
        return staysOnItsSide ? newton : jump < under.lambda ? jump : Math.nextDown(jump);
    }

    private double middle(double low, double high) {
        double geometric = Math.sqrt(low) * Math.sqrt(high);
        if (geometric >= descent * high) {
            return geometric > low && geometric < high ? geometric : low;
        }
        double next = descent * high;
        descent *= descent;
        return next;
    }

    /** Gives every sensor the same mix of its purchases at the two ends, so that equal sensors are treated alike. */
    private void blend(int sensors) {
        double weight = under.excess / (under.excess - over.excess);
        trial.lambda = over.lambda;
        trial.whole = 0;
        trial.partial = 0;
        for (int i = 0; i < sensors; i++) {
            trial.share[i] = under.share[i] + weight * (over.share[i] - under.share[i]);
            trial.meanYield[i] = under.meanYield[i] + weight * (over.meanYield[i] - under.meanYield[i]);
            trial.whole += trial.share[i] >= 1 ? 1 : 0;
            trial.partial += trial.share[i] >= 1 ? 0 : trial.share[i];
        }
    }

    /** Scales the shares down to the capacity, or with {@code fill} also up. Whole ones stay whole if they can. */
    private void fit(int sensors, double capacity, boolean fill) {
        boolean all = trial.whole >= capacity;
        double scale = all ? capacity / (trial.whole + trial.partial) : (capacity - trial.whole) / trial.partial;
        if (!(scale < 1 || fill)) {
            return;
        }
        for (int i = 0; i < sensors; i++) {
            double share = trial.share[i];
            if (all || (share < 1 && share * scale <= 1)) {
                trial.share[i] = share * scale;
                trial.meanYield[i] *= scale;
            }
        }
    }
}
