package io.wpcs.planner.loop;

/**
 * What a joule is worth to one sensor, and whether it should wake. The forms follow from a sensor that sends equal bursts
 * at even intervals, and the constants were fitted on random worlds.
 *
 * <p>Let M be the sensor's recent data, as the joules that it took. A burst of x joules raises that by u = x/M, and earns
 * w·log(1 + u)²·(1/u + 1/2), with w = a/β. Its <em>yield</em> is that over x and the energy to wake. A joule that is not
 * bought now can be bought later, so its worth lies between the yield and its <em>par</em>: what it costs in good times.
 */
final class Worth {
    // The worth of a joule to buy: a factor, the share of the store that counts as data already sent, and the pull
    // towards par.
    private static final double BUY_SCALE = 1;
    private static final double HELD = 0.07;
    private static final double TOWARDS_PAR = 0.34;

    /** The worth of a joule to keep, as a multiple of par. */
    private static final double KEEP_SCALE = 1.15;

    // How far each of those falls from an empty store to a full one, in nats.
    private static final double BUY_FILL = 0.17;
    private static final double KEEP_FILL = 0.9;

    /** In nats, either way. */
    private static final double WIDEST_PAR = 3.2;

    // No joule is worth more than the sensor's life over what that costs. A life is a whole burst, after this share of
    // the recent data. It costs so many bursts, a horizon's sleep, and what the reserve lacks.
    private static final double LIFE_SCALE = 0.8;
    private static final double LIFE_RECENT = 0.02;
    private static final double LIFE_BURSTS = 2.1;
    private static final double LIFE_SLEEP = 1.3;

    // A joule may leak away before it is used: the more, the larger the reserve's lack and a horizon's sleep are beside
    // what the sensor buys in a horizon.

    private static final double RISK_OF_LACK = 0.85;
    private static final double RISK_OF_SLEEP = 0.08;

    /** A large store is no use unless it is spent, so this share of it counts as bought at par in each horizon. */
    private static final double STOCK = 0.04;

    // A burst is at most this many times the one with the best yield, or this share of what M lacks to be worth par.
    private static final double LARGEST_BURST = 2.6;
    private static final double CATCH_UP = 0.5;

    /** Bursts are sized as if waking took at least this share of a whole one. Free waking would shrink them to nothing. */
    private static final double LEAST_WAKE = 0.005;

    // One that is less than this share of the largest waits until x·log(1 + u)² is this many times the energy to wake.
    private static final double ENOUGH = 0.47;
    private static final double PATIENCE = 1.1;

    /** The worth of the next joule. */
    double price;

    private double weight;
    private double recent;
    private double stored;
    private double storage;
    private double reserve;
    private double wake;
    private double overhead;
    private double sleep;
    private double largestBurst;
    private double luck;
    private double income;
    private double life;
    private double lifeCost;

    /** {@code luck} and {@code offer} are the joules that a unit of reward buys it in good times, and now. */
    void assess(Site site, Device device, Tracker tracker, Task task, double luck, double offer) {
        double oneBit = task.joules * site.ratios.loss(task.ratio) / (Math.max(device.scale, 1e-30) * site.beta);
        weight = device.scale == 0 ? 0 : device.weight / site.beta;
        recent = oneBit * (1 + tracker.recentAhead);
        stored = tracker.ahead.joules;
        storage = device.storage;
        reserve = device.reserve;
        wake = device.wake;
        sleep = device.sleep * site.horizon;
        double whole = task.bits * task.joules;
        overhead = Math.max(wake, LEAST_WAKE * Math.min(whole, storage - reserve));
        this.luck = luck + STOCK * Math.max(0, stored - reserve) / (weight + 1e-30);
        largestBurst =
                Math.min(whole, Math.max(LARGEST_BURST * bestBurst(recent), CATCH_UP * (weight * this.luck - recent)));
        income = weight * (luck + offer) + 1e-30;
        life = LIFE_SCALE * earned(whole, oneBit + LIFE_RECENT * recent);
        lifeCost = LIFE_BURSTS * (wake + whole) + LIFE_SLEEP * sleep;
        price = priceAt(stored);
    }

    /**
     * The d with which y more joules, up to about this many, are worth price·log(1 + d·y)/d: the paper's utility, with
     * another weight and scale.
     */
    double decline(double gain) {
        double step = Math.min(gain, storage - stored);
        return Math.max((price / priceAt(stored + step) - 1) / step, 1e-3 / storage);
    }

    /** The most joules to spend on a task beyond waking, if the store gains this many first; 0 if it should sleep on. */
    double burst(double gained) {
        double burst = Math.min(spare(gained), largestBurst);
        if (!(burst > 0)) {
            return 0;
        }
        double growth = Arithmetic.log1p(burst / recent);
        if (burst < ENOUGH * largestBurst && burst * growth * growth < PATIENCE * wake) {
            return 0;
        }
        double fill = (spare(gained) + wake) / (storage - reserve);
        double keeping = Math.min(life / lifeCost, KEEP_SCALE * Arithmetic.exp(-KEEP_FILL * fill) / luck);
        return earned(burst, recent) > keeping * (wake + burst) ? largestBurst : 0;
    }

    double spare(double gained) {
        return Math.min(storage, stored + gained) - reserve - wake;
    }

    private double priceAt(double held) {
        double usable = Math.max(0, held - reserve);
        double data = recent + HELD * usable * largestBurst / (largestBurst + wake);
        double burst = Math.min(largestBurst, bestBurst(data));
        double yield = earned(burst, data) / (wake + burst);
        double dearer = Arithmetic.clamp(-Arithmetic.log(luck * yield), -WIDEST_PAR, WIDEST_PAR);
        double blend = yield * Arithmetic.exp(TOWARDS_PAR * dearer - BUY_FILL * usable / (storage - reserve));
        double lack = Math.max(0, reserve - held);
        double safe = income / (income + RISK_OF_LACK * lack + RISK_OF_SLEEP * sleep);
        return Math.min(life / (lifeCost + lack), safe * BUY_SCALE * blend);
    }

    /** About the burst with the best yield, where x·log(1 + u)² is 12 times the energy to wake. */
    private double bestBurst(double data) {
        return overhead + 3 * Math.sqrt(overhead * data) + 0.01 * data;
    }

    private double earned(double burst, double data) {
        double ratio = burst / data + 1e-30;
        double growth = Arithmetic.log1p(ratio);
        return weight * growth * growth * (1 / ratio + 0.5);
    }
}
