package io.wpcs.audit;

import static io.wpcs.audit.SensorModel.LN2;

/**
 * One sensor's term of the upper bound: the most that it could earn from a {@link Supply}, if a second of its time could
 * be bought for ν joules. Every ν gives a true bound; the best ν gives the sensor's optimum at those prices.
 */
final class Dual {
    private static final double SMALLEST_RATE = 1e-100;
    private static final double LARGEST_RATE = 600;
    private static final int RATE_HALVINGS = 56;
    private static final double SERIES_BELOW = 1e-2;
    private static final int MAX_RATIO_STEPS = 1000;
    private static final int MAX_RATE_STEPS = 100;
    private static final double RATE_TOLERANCE = 1e-14;

    /** The cost is least at the best ratio, so it errs by about the square of this. */
    private static final double RATIO_TOLERANCE = 1e-8;

    private final SensorModel model;
    private final Device sensor;
    private final double ratioGuess;
    private final double minRate;
    private final double maxRate;
    private final double worthOfFirstJoule;

    /** The guess only shortens the search for the best ratio. */
    Dual(SensorModel model, double ratioGuess) {
        this.model = model;
        this.sensor = model.sensor;
        this.ratioGuess = Math.max(model.minRatio, Math.min(model.maxRatio, ratioGuess));
        this.maxRate = Math.log1p(sensor.maxTransmitPower() / model.k);
        this.minRate = rateAtWhichASecondSaves(sensor.radioPower() / model.k);
        double worth = sensor.utilityWeight() * sensor.utilityScale();
        // With worthless data, no channel or no uplink, the equations would divide by zero.
        boolean earns = worth > 0 && model.idealHarvest > 0 && maxRate > SMALLEST_RATE;
        this.worthOfFirstJoule = earns ? worth / bit(0, minRate).cost() : 0;
    }

    /** What the first harvested joule earns: a·b/M, at ν = 0. */
    double worthOfFirstJoule() {
        return worthOfFirstJoule;
    }

    /** The term for the ν that belongs to this uplink rate. No rate is below x0, where ν is 0. */
    double bound(Supply supply, double rate) {
        if (worthOfFirstJoule <= supply.price(0)) {
            return 0;
        }
        double nu = rate > minRate ? Math.max(0, model.k * spareSecond(rate) - sensor.radioPower()) : 0;
        return response(supply, bit(nu, Math.max(rate, minRate))).bound();
    }

    /**
     * The least term. It falls as ν rises, for as long as the sensor wants more than the task time. The search runs over
     * the rate that ν would mean with no radio power, since beside that power a small ν is lost in rounding.
     */
    double tightestBound(Supply supply) {
        double low = SMALLEST_RATE;
        double high = LARGEST_RATE;
        double tightest = bound(supply, 0);
        for (int i = 0; i < RATE_HALVINGS && tightest > 0; i++) {
            double rate = Math.sqrt(low * high);
            double spare = spareSecond(rate);
            double withRadio = minRate == 0 ? rate : rateAtWhichASecondSaves(spare + sensor.radioPower() / model.k);
            Response response = response(supply, bit(model.k * spare, withRadio));
            tightest = response.bound() < tightest ? response.bound() : tightest;
            if (response.seconds() > model.settings.getTaskTime()) {
                low = rate;
            } else {
                high = rate;
            }
        }
        return tightest;
    }

    private record Response(double bound, double seconds) {}

    /**
     * g·ν·T + a·(y − 1 − log y) + the supply's profit, at the g that makes it least. There the energy that the sensor
     * wants, a/g − M/b − ν·T, is what the supply gives: on a step at that step's price, or between two.
     */
    private Response response(Supply supply, Bit bit) {
        double a = sensor.utilityWeight();
        double b = sensor.utilityScale();
        double timeWorth = bit.nu() * model.settings.getTaskTime();
        int step = 0;
        double ownPrice = a / (timeWorth + bit.cost() / b + supply.energyBelow(1));
        while (ownPrice > supply.price(step + 1)) {
            step++;
            ownPrice = a / (timeWorth + bit.cost() / b + supply.energyBelow(step + 1));
        }
        double g = Math.max(supply.price(step), ownPrice);
        double bound = g * timeWorth + supply.profit(g);
        // This is 1/y − 1, which is b times the useful bits; at the sensor's own price it has a form that cannot
        // cancel.
        double gain = g > supply.price(step)
                ? b * (timeWorth + supply.energyBelow(step + 1)) / bit.cost()
                : a * b / (g * bit.cost()) - 1;
        if (!(gain > 0)) {
            return new Response(bound, 0);
        }
        double bits = model.loss(bit.ratio()) * gain / b;
        return new Response(bound + a * (Math.log1p(gain) - gain / (1 + gain)), bits * bit.seconds());
    }

    /** A raw bit at its best ratio: its cost M, times the loss if any, and the time that it takes. */
    private record Bit(double nu, double ratio, double cost, double seconds) {}

    /** Past the uplink cap the rate stays at the cap, and only ν rises on. */
    private Bit bit(double nu, double rate) {
        double bandwidth = model.settings.getBandwidth();
        double radio = sensor.radioPower();
        double x = Math.min(rate, maxRate);
        double m = (x == 0 ? model.k : (model.k * Math.expm1(x) + radio + nu) / x) * LN2 / bandwidth;
        double w = sensor.energyPerCycle() + nu / sensor.cpuFrequency();
        double raw = sensor.rewardEnergyPerBit() + sensor.sensingEnergyPerBit() + nu / sensor.sensingRate();
        double ratio = bestRatio(raw, w, m);
        double cycles = model.cyclesPerBit(ratio);
        return new Bit(
                nu,
                ratio,
                model.loss(ratio) * (raw + w * cycles + m / ratio),
                1 / sensor.sensingRate() + cycles / sensor.cpuFrequency() + LN2 / (ratio * bandwidth * x));
    }

    /** The root of x·e^x − e^x + 1 = saving. The left side is convex, so Newton's method falls to it from above. */
    private static double rateAtWhichASecondSaves(double saving) {
        if (!(saving > 0)) {
            return 0;
        }
        double x = Math.min(Math.sqrt(2 * saving), 1 + Math.log1p(saving));
        for (int step = 0; step < MAX_RATE_STEPS; step++) {
            double fall = (spareSecond(x) - saving) / (x * Math.exp(x));
            if (!(fall > RATE_TOLERANCE * x)) {
                break;
            }
            x -= fall;
        }
        return x;
    }

    /** x·e^x − e^x + 1. */
    private static double spareSecond(double x) {
        return x < SERIES_BELOW
                ? x * x * (1.0 / 2 + x * (1.0 / 3 + x * (1.0 / 8 + x * (1.0 / 30 + x * (1.0 / 144 + x / 840)))))
                : x * Math.exp(x) - Math.expm1(x);
    }

    /**
     * Minimizes R^θ·M(R), with θ = 1/2 if lossy and 0 if not. The slope has the sign of θ·M + R·M′, which rises with R:
     * Newton's method finds its root, and bisection keeps that inside the bracket.
     */
    private double bestRatio(double raw, double w, double m) {
        double epsilon = model.settings.getCompressionExponent();
        double theta = model.lossy ? 0.5 : 0;
        double low = model.minRatio;
        double high = model.maxRatio;
        double ratio = ratioGuess;
        for (int step = 0; step < MAX_RATIO_STEPS && low < high; step++) {
            double cycling = w * Math.exp(epsilon * ratio);
            double sending = (1 - theta) * m / ratio;
            double lost = model.lossy ? theta * (raw + w * model.cyclesPerBit(ratio)) : 0;
            double slope = lost + cycling * epsilon * ratio - sending;
            if (slope < 0) {
                low = ratio;
            } else {
                high = ratio;
            }
            double newton = ratio - slope / (cycling * epsilon * (theta + 1 + epsilon * ratio) + sending / ratio);
            double next = Math.max(model.minRatio, Math.min(model.maxRatio, newton));
            if (Math.abs(next - ratio) <= RATIO_TOLERANCE * ratio) {
                return next;
            }
            // Only the first step may land on an end of the range; later ones could bounce between the two.
            ratio = (next > low && next < high) || (step == 0 && !Double.isNaN(next)) ? next : (low + high) / 2;
        }
        return ratio;
    }
}
