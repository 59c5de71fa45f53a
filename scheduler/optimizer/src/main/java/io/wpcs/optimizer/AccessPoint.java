package io.wpcs.optimizer;

import static io.wpcs.optimizer.AccessPointQuantity.BANDWIDTH;
import static io.wpcs.optimizer.AccessPointQuantity.BEAMS;
import static io.wpcs.optimizer.AccessPointQuantity.CHARGING_TIME;
import static io.wpcs.optimizer.AccessPointQuantity.COMPRESSION_EXPONENT;
import static io.wpcs.optimizer.AccessPointQuantity.CONVERSION_EFFICIENCY;
import static io.wpcs.optimizer.AccessPointQuantity.ENERGY_PRICE;
import static io.wpcs.optimizer.AccessPointQuantity.FADE_MARGIN_DB;
import static io.wpcs.optimizer.AccessPointQuantity.FIXED_RATIO;
import static io.wpcs.optimizer.AccessPointQuantity.MAX_BEAM_POWER;
import static io.wpcs.optimizer.AccessPointQuantity.MAX_COMPRESSION_RATIO;
import static io.wpcs.optimizer.AccessPointQuantity.NOISE_POWER;
import static io.wpcs.optimizer.AccessPointQuantity.POWER_BUDGET;
import static io.wpcs.optimizer.AccessPointQuantity.TASK_TIME;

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
 * @param beams K, how many beams can be on at once, in slots; 0 for the paper's model, with a beam for every sensor
 * @param fadeMarginDb how much every channel gain is lowered before planning, in dB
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
        double fixedRatio,
        int beams,
        double fadeMarginDb) {

    private static final AccessPoint DEFAULTS = builder().build();

    /**
     * Checks each quantity.
     *
     * @throws InvalidQuantityException if one is outside its range
     */
    public AccessPoint {
        POWER_BUDGET.check(powerBudget);
        CHARGING_TIME.check(chargingTime);
        TASK_TIME.check(taskTime);
        BANDWIDTH.check(bandwidth);
        NOISE_POWER.check(noisePower);
        CONVERSION_EFFICIENCY.check(conversionEfficiency);
        ENERGY_PRICE.check(energyPrice);
        MAX_COMPRESSION_RATIO.check(maxCompressionRatio);
        COMPRESSION_EXPONENT.check(compressionExponent);
        Require.present("compression", compression);
        MAX_BEAM_POWER.check(maxBeamPower);
        Require.present("policy", policy);
        FIXED_RATIO.check(fixedRatio);
        if (beams != 0) {
            BEAMS.check(beams);
        }
        FADE_MARGIN_DB.check(fadeMarginDb);
    }

    /**
     * Makes settings with no {@code beams} and no {@code fadeMarginDb}.
     *
     * @throws InvalidQuantityException if a quantity is outside its range
     */
    public AccessPoint(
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
        this(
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
                fixedRatio,
                0,
                0);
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
        Builder copy = builder().compression(compression).policy(policy);
        for (AccessPointQuantity quantity : AccessPointQuantity.values()) {
            copy.put(quantity, quantity.get(this));
        }
        return copy;
    }

    /**
     * Checks that a sensor can be planned for with these settings, as every solver does.
     *
     * @throws InvalidQuantityException if it has a harvester curve, and {@code beams} is not set
     */
    public void check(Sensor sensor) {
        if (beams == 0 && sensor.harvester() != null) {
            throw new InvalidQuantityException(
                    "harvester", "needs charging slots; set beams at the access point, for example to 1");
        }
    }

    /** Builds an {@link AccessPoint}, which describes the quantities. */
    @SuppressWarnings("EnumOrdinal") // The places never leave this class.
    public static final class Builder {
        private static final double[] INITIAL = QuantityDefinition.initials(AccessPointQuantity.values());

        private final double[] values = INITIAL.clone();
        private Compression compression = Compression.LOSSLESS;
        private Policy policy = Policy.OPTIMAL;

        private Builder() {}

        public Builder powerBudget(double value) {
            return put(POWER_BUDGET, value);
        }

        public Builder chargingTime(double value) {
            return put(CHARGING_TIME, value);
        }

        public Builder taskTime(double value) {
            return put(TASK_TIME, value);
        }

        public Builder bandwidth(double value) {
            return put(BANDWIDTH, value);
        }

        public Builder noisePower(double value) {
            return put(NOISE_POWER, value);
        }

        public Builder conversionEfficiency(double value) {
            return put(CONVERSION_EFFICIENCY, value);
        }

        public Builder energyPrice(double value) {
            return put(ENERGY_PRICE, value);
        }

        public Builder maxCompressionRatio(double value) {
            return put(MAX_COMPRESSION_RATIO, value);
        }

        public Builder compressionExponent(double value) {
            return put(COMPRESSION_EXPONENT, value);
        }

        public Builder maxBeamPower(double value) {
            return put(MAX_BEAM_POWER, value);
        }

        public Builder fixedRatio(double value) {
            return put(FIXED_RATIO, value);
        }

        public Builder beams(int value) {
            return put(BEAMS, value);
        }

        public Builder fadeMarginDb(double value) {
            return put(FADE_MARGIN_DB, value);
        }

        public Builder compression(Compression value) {
            compression = value;
            return this;
        }

        public Builder policy(Policy value) {
            policy = value;
            return this;
        }

        /**
         * Returns the settings.
         *
         * @throws InvalidQuantityException if a quantity is outside its range
         */
        public AccessPoint build() {
            return new AccessPoint(
                    get(POWER_BUDGET),
                    get(CHARGING_TIME),
                    get(TASK_TIME),
                    get(BANDWIDTH),
                    get(NOISE_POWER),
                    get(CONVERSION_EFFICIENCY),
                    get(ENERGY_PRICE),
                    get(MAX_COMPRESSION_RATIO),
                    get(COMPRESSION_EXPONENT),
                    compression,
                    get(MAX_BEAM_POWER),
                    policy,
                    get(FIXED_RATIO),
                    (int) get(BEAMS),
                    get(FADE_MARGIN_DB));
        }

        Builder put(AccessPointQuantity quantity, double value) {
            values[quantity.ordinal()] = value;
            return this;
        }

        private double get(AccessPointQuantity quantity) {
            return values[quantity.ordinal()];
        }
    }
}
