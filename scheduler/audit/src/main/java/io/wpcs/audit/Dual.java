package io.wpcs.audit;

import static io.wpcs.audit.SensorModel.LN2;

import io.wpcs.schemas.v2.SensorFeedback;

/**
 * One sensor's term of the upper bound: the most that it could earn at an energy price μ, if a second of its time could
 * be bought for ν joules. Every ν gives a true bound; the best ν gives the sensor's optimum at that price.
 */
final class Dual {
    private static final double SMALLEST_RATE = 1e-100;
    private static final double LARGEST_RATE = 600;
    private static final int RATE_HALVINGS = 56;
    private static final double SERIES_BELOW = 1e-2;
    private static final int MAX_RATIO_STEPS = 1000;

    /** The cost is least at the best ratio, so it errs by about the square of this. */
    private static final double RATIO_TOLERANCE = 1e-8;

    private final SensorModel model;
    private final SensorFeedback sensor;
    private final double ratioGuess;
    private final double maxRate;
    private final double worthOfFirstJoule;

    /** The guess only shortens the search for the best ratio. */
    Dual(SensorModel model, double ratioGuess) {
        this.model = model;
        this.sensor = model.sensor;
        this.ratioGuess = Math.max(model.minRatio, Math.min(model.maxRatio, ratioGuess));
        this.maxRate = Math.log1p(model.maxTransmitPower() / model.k);
        double worth = sensor.getUtilityWeight() * model.utilityScale() * model.harvest;
        // With worthless data, no channel or no uplink, the equations would divide by zero.
        this.worthOfFirstJoule = worth > 0 && maxRate > SMALLEST_RATE ? worth / bit(0).cost() : 0;
    }

    /** φ + c = a·b·η·h/M, at x = 0. */
    double worthOfFirstJoule() {
        return worthOfFirstJoule;
    }

    /** The term for the ν that belongs to this uplink rate. */
    double bound(double mu, double rate) {
        return rate == 0 && worthOfFirstJoule <= mu ? 0 : response(mu, rate).bound();
    }

    /** The least term. It falls as ν rises, for as long as the sensor wants more than the task time. */
    double tightestBound(double mu) {
        double low = SMALLEST_RATE;
        double high = LARGEST_RATE;
        double tightest = bound(mu, 0);
        for (int i = 0; i < RATE_HALVINGS && tightest > 0; i++) {
            double rate = Math.sqrt(low * high);
            Response response = response(mu, rate);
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

    /** g·ν·T + a·(y − 1 − log y), with g raised to the sensor's own price if its beam is capped. */
    private Response response(double mu, double rate) {
        Bit bit = bit(rate);
        double a = sensor.getUtilityWeight();
        double b = model.utilityScale();
        double timeWorth = bit.nu() * model.settings.getTaskTime();
        double cappedEnergy = model.harvest * model.maxBeamPower() * model.settings.getChargingTime();
        double commonPrice = mu / model.harvest;
        double g = Math.max(commonPrice, a / (timeWorth + bit.cost() / b + cappedEnergy));
        double bound = g * timeWorth + (g > commonPrice ? (g - commonPrice) * cappedEnergy : 0);
        // This is 1/y − 1, which is b times the useful bits; at the sensor's own price it has a form that cannot
        // cancel.
        double gain = g > commonPrice ? b * (timeWorth + cappedEnergy) / bit.cost() : a * b / (g * bit.cost()) - 1;
        if (!(gain > 0)) {
            return new Response(bound, 0);
        }
        double bits = model.loss(bit.ratio()) * gain / b;
        return new Response(bound + a * (Math.log1p(gain) - gain / (1 + gain)), bits * bit.seconds());
    }

    /** A raw bit at its best ratio: its cost M, times the loss if any, and the time that it takes. */
    private record Bit(double nu, double ratio, double cost, double seconds) {}

    /** Past the uplink cap the rate stays at the cap, and only ν rises on. */
    private Bit bit(double rate) {
        double bandwidth = model.settings.getBandwidth();
        double nu = model.k * spareSecond(rate);
        double x = Math.min(rate, maxRate);
        double m = (x == 0 ? model.k : (model.k * Math.expm1(x) + nu) / x) * LN2 / bandwidth;
        double w = sensor.getEnergyPerCycle() + nu / sensor.getCpuFrequency();
        double raw = sensor.getRewardEnergyPerBit() + sensor.getSensingEnergyPerBit() + nu / sensor.getSensingRate();
        double ratio = bestRatio(raw, w, m);
        double cycles = model.cyclesPerBit(ratio);
        return new Bit(
                nu,
                ratio,
                model.loss(ratio) * (raw + w * cycles + m / ratio),
                1 / sensor.getSensingRate() + cycles / sensor.getCpuFrequency() + LN2 / (ratio * bandwidth * x));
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
