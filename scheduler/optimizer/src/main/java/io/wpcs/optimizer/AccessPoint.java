package io.wpcs.optimizer;

/**
 * An access point's settings for one round, in SI units.
 *
 * @param powerBudget P0, the most that the beams may add up to, in W
 * @param chargingTime T0, in s
 * @param taskTime T, the time to sense, compress and transmit, in s
 * @param bandwidth B, of each sensor's uplink, in Hz
 * @param noisePower N0, in W
 * @param conversionEfficiency η, the share of received power that a sensor harvests
 * @param energyPrice c, the reward that a joule costs
 * @param maxCompressionRatio Rmax
 * @param compressionExponent ε: compressing a bit by R takes e^(εR) − e^ε cycles
 * @param compression lossless or lossy
 * @param maxBeamPower the cap on each beam, in W; infinite for none
 * @param policy how compression ratios are chosen
 * @param fixedRatio the ratio under {@link Policy#FIXED_RATIO}
 */
public record AccessPoint(
        double powerBudget,
        double chargingTime,
        double taskTime,
        double bandwidth,
        double noisePower,
        double conversionEfficiency,
        double energyPrice,
        double maxCompressionRatio,
        double compressionExponent,
        Compression compression,
        double maxBeamPower,
        Policy policy,
        double fixedRatio) {

    private static final AccessPoint DEFAULTS = builder().build();

    /**
     * Checks each quantity.
     *
     * @throws InvalidQuantityException if one is outside its range
     */
    public AccessPoint {
        Require.zeroOrWithin("powerBudget", powerBudget, 1e-18, 1e12);
        Require.within("chargingTime", chargingTime, 1e-9, 1e9);
        Require.within("taskTime", taskTime, 1e-9, 1e9);
        Require.within("bandwidth", bandwidth, 1e-3, 1e15);
        Require.within("noisePower", noisePower, 1e-30, 1e3);
        Require.within("conversionEfficiency", conversionEfficiency, 1e-9, 1);
        Require.within("energyPrice", energyPrice, 0, 1e15);
        Require.within("maxCompressionRatio", maxCompressionRatio, 1, 1e6);
        Require.within("compressionExponent", compressionExponent, 0, 100);
        Require.present("compression", compression);
        Require.atLeast("maxBeamPower", maxBeamPower, 1e-18);
        Require.present("policy", policy);
        Require.within("fixedRatio", fixedRatio, 1, 1e6);
    }

    /** Returns the paper's settings, with a budget of 0.1 W and an efficiency of 0.5, for which it gives no value. */
    public static AccessPoint defaults() {
        return DEFAULTS;
    }

    /** Starts from {@link #defaults()}. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts from these settings. */
    public Builder toBuilder() {
        return builder()
                .powerBudget(powerBudget)
                .chargingTime(chargingTime)
                .taskTime(taskTime)
                .bandwidth(bandwidth)
                .noisePower(noisePower)
                .conversionEfficiency(conversionEfficiency)
                .energyPrice(energyPrice)
                .maxCompressionRatio(maxCompressionRatio)
                .compressionExponent(compressionExponent)
                .compression(compression)
                .maxBeamPower(maxBeamPower)
                .policy(policy)
                .fixedRatio(fixedRatio);
    }

    /** Builds an {@link AccessPoint}, which describes the quantities. */
    public static final class Builder {
        private double powerBudget = 0.1;
        private double chargingTime = 1;
        private double taskTime = 1;
        private double bandwidth = 1e4;
        private double noisePower = 1e-9;
        private double conversionEfficiency = 0.5;
        private double energyPrice = 0.6;
        private double maxCompressionRatio = 3;
        private double compressionExponent = 4;
        private Compression compression = Compression.LOSSLESS;
        private double maxBeamPower = Double.POSITIVE_INFINITY;
        private Policy policy = Policy.OPTIMAL;
        private double fixedRatio = 1.5;

        private Builder() {}

        public Builder powerBudget(double value) {
            powerBudget = value;
            return this;
        }

        public Builder chargingTime(double value) {
            chargingTime = value;
            return this;
        }

        public Builder taskTime(double value) {
            taskTime = value;
            return this;
        }

        public Builder bandwidth(double value) {
            bandwidth = value;
            return this;
        }

        public Builder noisePower(double value) {
            noisePower = value;
            return this;
        }

        public Builder conversionEfficiency(double value) {
            conversionEfficiency = value;
            return this;
        }

        public Builder energyPrice(double value) {
            energyPrice = value;
            return this;
        }

        public Builder maxCompressionRatio(double value) {
            maxCompressionRatio = value;
            return this;
        }

        public Builder compressionExponent(double value) {
            compressionExponent = value;
            return this;
        }

        public Builder compression(Compression value) {
            compression = value;
            return this;
        }

        public Builder maxBeamPower(double value) {
            maxBeamPower = value;
            return this;
        }

        public Builder policy(Policy value) {
            policy = value;
            return this;
        }

        public Builder fixedRatio(double value) {
            fixedRatio = value;
            return this;
        }

        /**
         * Returns the settings.
         *
         * @throws InvalidQuantityException if a quantity is outside its range
         */
        public AccessPoint build() {
            return new AccessPoint(
                    powerBudget,
                    chargingTime,
                    taskTime,
                    bandwidth,
                    noisePower,
                    conversionEfficiency,
                    energyPrice,
                    maxCompressionRatio,
                    compressionExponent,
                    compression,
                    maxBeamPower,
                    policy,
                    fixedRatio);
        }
    }
}
