package io.wpcs.planner.loop;

import io.wpcs.optimizer.internal.FastExpLog;

/**
 * What a joule is worth to one sensor, and whether it should wake. The forms follow from a sensor that sends equal bursts
 * at even intervals. The constants were fitted on random worlds.
 *
 * <p>Let M be the sensor's recent data, as the joules that it took. A burst of x joules makes that 1 + u times as much, for
 * u = x/M, and earns w·log(1 + u)²·(1/u + 1/2), with w = a/β. Its <em>yield</em> is that over x and the energy to wake.
 */
final class Worth {
    private static final double SCALE = 0.97;

    /** The share of what a store holds that counts as data already sent. */
    private static final double HELD = 0.16;

    /** How far a joule's worth is drawn from its yield to its usual price. */
    private static final double PAR = -0.036;

    private static final double WIDEST_PAR = 2.5;
    private static final double FILL = 0.28;
    private static final double CURVE = 0.51;

    private static final double REVIVE = 0.62;
    private static final double REVIVE_RECENT = 0.054;
    private static final double UPKEEP = 0.79;

    private static final double WAKE_LIFE = 1;
    private static final double THRIFT = 1.4;
    private static final double WAKE_PAR = 0.83;
    private static final double WAKE_FILL = 1.1;
    private static final double WAKE_HELD = 0.6;
    private static final double PATIENCE = 2.8;
    private static final double FULL = 0.61;
    private static final double BURST = 30;

    /** The worth of the next joule. */
    double price;

    /** y more joules are worth price·log(1 + decline·y)/decline: the paper's utility, with another weight and scale. */
    double decline;

    private double weight;
    private double recent;
    private double stored;
    private double storage;
    private double reserve;
    private double wake;
    private double largestBurst;
    private double logPar;
    private double life;
    private double lifeCost;

    /** @param par what a joule for this sensor usually costs, in reward */
    void assess(Site site, Device device, Tracker tracker, Task task, double par) {
        double oneBit = task.joules * site.ratios.loss(task.ratio) / (Math.max(device.scale, 1e-30) * site.beta);
        weight = device.scale == 0 ? 0 : device.weight / site.beta;
        recent = oneBit * (1 + tracker.recentAhead);
        stored = tracker.ahead.joules;
        storage = device.storage;
        reserve = device.reserve;
        wake = device.wake;
        largestBurst = Math.min(task.bits * task.joules, BURST * bestBurst(recent));
        logPar = Arithmetic.log(par);

        // No joule is worth more than the sensor's life, over what it takes to refill the reserve and keep it full.
        double upkeep = UPKEEP * device.sleep * site.length / site.beta;
        double whole = task.bits * task.joules;
        life = REVIVE * earned(whole, oneBit + REVIVE_RECENT * recent);
        lifeCost = wake + whole + upkeep;
        price = priceAt(stored);
    }

    /** Fits the decline to the worth of a joule after a gain of this size. */
    void fit(double gain) {
        double step = Math.min(gain, storage - stored);
        decline = Math.max(CURVE * (price / priceAt(stored + step) - 1) / step, 1e-3 / storage);
    }

    private double priceAt(double held) {
        return Math.min(ceiling(held), SCALE * blend(ahead(held, HELD), PAR, FILL * fill(held)));
    }

    private double ceiling(double held) {
        return life / (lifeCost + Math.max(0, reserve - held));
    }

    /** The joules to spend on a task beyond waking, if the store gains this many first; 0 if it should sleep on. */
    double burst(double gained) {
        double held = Math.min(storage, stored + gained);
        double burst = Math.min(held - reserve - wake, largestBurst);
        if (burst <= 0) {
            return 0;
        }
        double growth = FastExpLog.log1p(burst / recent);
        if (burst < FULL * largestBurst && burst * growth * growth < PATIENCE * wake) {
            return 0;
        }
        double keeping = Math.min(
                WAKE_LIFE * ceiling(held), THRIFT * blend(ahead(held, WAKE_HELD), WAKE_PAR, WAKE_FILL * fill(held)));
        return earned(burst, recent) > keeping * (wake + burst) ? largestBurst : 0;
    }

    double spare(double gained) {
        return Math.min(storage, stored + gained) - reserve - wake;
    }

    private double blend(double data, double towardsPar, double discount) {
        double burst = Math.min(largestBurst, bestBurst(data));
        double yield = earned(burst, data) / (wake + burst);
        double dearer = Arithmetic.clamp(logPar - Arithmetic.log(yield), -WIDEST_PAR, WIDEST_PAR);
        return yield * Arithmetic.exp(towardsPar * dearer - discount);
    }

    /** M, once a share of what is in the store has been sent. */
    private double ahead(double held, double share) {
        return recent + share * Math.max(0, held - reserve) * largestBurst / (largestBurst + wake);
    }

    private double fill(double held) {
        return Math.max(0, held - reserve) / (storage - reserve);
    }

    /** About the burst with the best yield, where x·log(1 + x/M)² is 12 times the energy to wake. */
    private double bestBurst(double data) {
        return wake + 3 * Math.sqrt(wake * data) + 0.01 * data;
    }

    private double earned(double burst, double data) {
        double ratio = burst / data + 1e-30;
        double growth = FastExpLog.log1p(ratio);
        return weight * growth * growth * (1 / ratio + 0.5);
    }
}
