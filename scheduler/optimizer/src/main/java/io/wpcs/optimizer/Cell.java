package io.wpcs.optimizer;

/** An access point's settings in the form that the solvers use. A policy is just a range of ratios. */
final class Cell {
    static final double LN2 = Math.log(2);

    /** Stands in for a price of zero, at which a sensor's demand has no end. */
    static final double LEAST_PRICE = 1e-100;

    /** Ratios that take over e^200 cycles a bit are never worth a rounding error, and would overflow. */
    private static final double MAX_EXPONENT = 200;

    final AccessPoint settings;
    final boolean lossy;
    final double minRatio;
    final double maxRatio;
    final double epsilon;
    final double expEpsilon;
    final double taskTime;
    final double maxBeamPower;
    final double noisePower;
    final double energyPrice;
    final double perEfficiency;
    final double perChargingTime;

    /** The power of R by which compression cuts the bits on the air for a useful bit: 1, or ½ if it is lossy. */
    final double usefulShare;

    /** ln2/B: the seconds that a bit is on the air at a rate of x = 1. */
    final double bitTime;

    /** The least μ = λ + c, which is that of a slack budget. */
    final double minPrice;

    Cell(AccessPoint settings) {
        this.settings = settings;
        lossy = settings.compression() == Compression.LOSSY;
        epsilon = settings.compressionExponent();
        expEpsilon = Math.exp(epsilon);
        double largest = Math.min(settings.maxCompressionRatio(), MAX_EXPONENT / Math.abs(epsilon));
        maxRatio = switch (settings.policy()) {
            case OPTIMAL -> largest;
            case FIXED_RATIO -> Math.min(settings.fixedRatio(), largest);
            case NO_COMPRESSION -> 1;
        };
        minRatio = settings.policy() == Policy.OPTIMAL ? 1 : maxRatio;
        taskTime = settings.taskTime();
        maxBeamPower = settings.maxBeamPower();
        noisePower = settings.noisePower();
        energyPrice = settings.energyPrice();
        perEfficiency = 1 / settings.conversionEfficiency();
        perChargingTime = 1 / settings.chargingTime();
        usefulShare = lossy ? 0.5 : 1;
        bitTime = LN2 / settings.bandwidth();
        minPrice = Math.max(settings.energyPrice(), LEAST_PRICE);
    }

    /** C(R), in a form that is exact near R = 1. */
    double cyclesPerBit(double ratio) {
        return expEpsilon * Math.expm1(epsilon * (ratio - 1));
    }

    double fastCyclesPerBit(double ratio) {
        return expEpsilon * Elementary.expm1(epsilon * (ratio - 1));
    }

    /** The nearest ratio allowed. NaN, which comes of cycles that cost nothing, gives the largest. */
    double clampRatio(double ratio) {
        return ratio < minRatio ? minRatio : ratio < maxRatio ? ratio : maxRatio;
    }

    boolean isInterior(double ratio) {
        return ratio > minRatio && ratio < maxRatio;
    }

    double pull(double ratio, double cycles, double sensing, double w) {
        double cpu = w * (epsilon * ratio * (cycles + expEpsilon));
        return ratio * (lossy ? sensing + w * cycles + 2 * cpu : cpu);
    }

    double ratioPerLogPull(double ratio, double cycles, double pull, double w) {
        double exponent = epsilon * ratio;
        return lossy
                ? ratio * pull / (pull + w * exponent * ratio * (cycles + expEpsilon) * (3 + 2 * exponent))
                : ratio / (2 + exponent);
    }

    double mostSaving(double ratio, double pull, double m) {
        if (!isInterior(ratio) && (pull > m ? ratio == minRatio : ratio == maxRatio)) {
            return 0;
        }
        return (pull - m) * (pull - m) / (4 * (lossy ? Math.sqrt(ratio) : ratio) * Math.min(pull, m));
    }

    /** The raw bits that are worth one useful bit. */
    double loss(double ratio) {
        return lossy ? Math.sqrt(ratio) : 1;
    }

    double lambda(double price) {
        return price <= minPrice ? 0 : price - settings.energyPrice();
    }

    /** The first term of the upper bound, λ·P0·T0. */
    double budgetWorth(double price) {
        return (price - settings.energyPrice()) * settings.powerBudget() * settings.chargingTime();
    }

    /** The share of this power that fits the budget, in whatever order the beams are added up. */
    double shareThatFits(double power, int beams) {
        double room = settings.powerBudget() * (1 - (beams + 2) * Math.ulp(1.0));
        return power > room ? room / power : 1;
    }
}
