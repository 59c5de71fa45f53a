package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.FastExpLog;

/** An access point's settings in the form that the solvers use. A price is μ = λ + c, and a level is 1/μ. */
public final class RoundConstants {
    /** Stands in for a price of zero, at which a sensor's demand has no end. */
    public static final double LEAST_PRICE = 1e-100;

    /** Added to a gain so that k = N0/h is finite. It only touches sensors that are not worth the least price. */
    public static final double LEAST_GAIN = 1e-150;

    public final AccessPoint settings;
    public final RatioRange ratios;
    public final double budget;
    public final double chargingTime;
    public final double perChargingTime;
    public final double taskTime;
    public final double noisePower;
    public final double efficiency;
    public final double perEfficiency;
    public final double energyPrice;
    public final double maxBeamPower;

    /** ln2/B: the seconds that a bit is on the air at a rate of x = 1. */
    public final double bitTime;

    /** The price and the level of a slack budget. */
    public final double minPrice;

    public final double maxLevel;

    /** What the fade margin leaves of a gain. */
    private final double fade;

    public RoundConstants(AccessPoint settings) {
        this.settings = settings;
        fade = settings.fadeMarginDb() == 0 ? 1 : StrictMath.pow(10, -settings.fadeMarginDb() / 10);
        ratios = new RatioRange(settings);
        budget = settings.powerBudget();
        chargingTime = settings.chargingTime();
        perChargingTime = 1 / chargingTime;
        taskTime = settings.taskTime();
        noisePower = settings.noisePower();
        efficiency = settings.conversionEfficiency();
        perEfficiency = 1 / efficiency;
        energyPrice = settings.energyPrice();
        maxBeamPower = settings.maxBeamPower();
        bitTime = FastExpLog.LN2 / settings.bandwidth();
        minPrice = Math.max(energyPrice, LEAST_PRICE);
        maxLevel = 1 / minPrice;
    }

    /** The h to plan with. */
    public double gain(Sensor sensor) {
        return sensor.channelGain() * fade;
    }

    /** No sensor spends more than a/μ, so with this sum of a the budget is slack below the level returned. */
    public double leastLevel(double totalWeight) {
        double level = budget * chargingTime / totalWeight;
        return level < maxLevel ? level : maxLevel;
    }

    public double lambda(double price) {
        return price <= minPrice ? 0 : price - energyPrice;
    }

    /** Proposition 2, for a sensor with κ = φ + c, rounded just as the reported φ and λ are. */
    public boolean serves(double threshold, double price) {
        return threshold - energyPrice > lambda(price);
    }

    /** The first term of the upper bound, λ·P0·T0. */
    public double budgetWorth(double price) {
        return (price - energyPrice) * budget * chargingTime;
    }

    /** What a sensor whose beam cap raises its own price adds to the upper bound, (μ′ − μ)·cap·T0. */
    public double capWorth(double ownPrice, double price) {
        return ownPrice > price ? (ownPrice - price) * maxBeamPower * chargingTime : 0;
    }
}
