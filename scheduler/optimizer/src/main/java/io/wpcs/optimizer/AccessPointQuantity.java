package io.wpcs.optimizer;

import static io.wpcs.optimizer.QuantityDefinition.defaulted;
import static io.wpcs.optimizer.QuantityDefinition.optional;

import io.wpcs.optimizer.internal.Range;
import java.util.Optional;

/** The numbers that describe an {@link AccessPoint}. */
@SuppressWarnings("ImmutableEnumChecker") // A definition is a record of immutable values.
public enum AccessPointQuantity implements Quantity {
    POWER_BUDGET(defaulted(
            "powerBudget", "P0", "W", Range.from(1e-18, 1e12).orZero(), 0.1, "most power of all beams together, in W")),
    CHARGING_TIME(defaulted("chargingTime", "T0", "s", Range.from(1e-9, 1e9), 1, "time that the beams are on, in s")),
    TASK_TIME(defaulted("taskTime", "T", "s", Range.from(1e-9, 1e9), 1, "time to sense, compress and transmit, in s")),
    BANDWIDTH(defaulted("bandwidth", "B", "Hz", Range.from(1e-3, 1e15), 1e4, "uplink bandwidth of each sensor, in Hz")),
    NOISE_POWER(defaulted("noisePower", "N0", "W", Range.from(1e-30, 1e3), 1e-9, "noise power, in W")),
    CONVERSION_EFFICIENCY(defaulted(
            "conversionEfficiency",
            "η",
            "",
            Range.from(1e-9, 1),
            0.5,
            "share of the received energy that a sensor harvests")),
    ENERGY_PRICE(
            defaulted("energyPrice", "c", "1/J", Range.from(0, 1e15), 0.6, "price of beamed energy, in reward per J")),
    MAX_COMPRESSION_RATIO(
            defaulted("maxCompressionRatio", "Rmax", "", Range.from(1, 1e6), 3, "largest compression ratio")),
    COMPRESSION_EXPONENT(defaulted(
            "compressionExponent",
            "ε",
            "",
            Range.from(0, 100),
            4,
            "how fast the cost of compression rises with the ratio")),
    MAX_BEAM_POWER(optional(
            "maxBeamPower",
            "",
            "W",
            Range.atLeast(1e-18),
            Double.POSITIVE_INFINITY,
            "Cap on each beam, in W; no cap if unset")),
    FIXED_RATIO(defaulted(
            "fixedRatio",
            "",
            "",
            Range.from(1, 1e6),
            1.5,
            "R under the fixed-ratio policy; Rmax is used if that is lower")),
    BEAMS(optional(
            "beams",
            "K",
            "",
            Range.from(1, 1e6).wholeNumbers(),
            0,
            "how many beams can be on at once; if set, sensors are charged in slots")),
    FADE_MARGIN_DB(defaulted(
            "fadeMarginDb",
            "",
            "dB",
            Range.from(0, 200),
            0,
            "How much weaker than reported every channel is taken to be, in dB"));

    final QuantityDefinition definition;

    AccessPointQuantity(QuantityDefinition definition) {
        this.definition = definition;
    }

    /** Returns the quantity with exactly this {@link #key()}. */
    public static Optional<AccessPointQuantity> find(String key) {
        return QuantityDefinition.find(values(), key);
    }

    /** Returns the value. A cap that is not set is infinite, and {@code beams} is then 0. */
    public double get(AccessPoint accessPoint) {
        return switch (this) {
            case POWER_BUDGET -> accessPoint.powerBudget();
            case CHARGING_TIME -> accessPoint.chargingTime();
            case TASK_TIME -> accessPoint.taskTime();
            case BANDWIDTH -> accessPoint.bandwidth();
            case NOISE_POWER -> accessPoint.noisePower();
            case CONVERSION_EFFICIENCY -> accessPoint.conversionEfficiency();
            case ENERGY_PRICE -> accessPoint.energyPrice();
            case MAX_COMPRESSION_RATIO -> accessPoint.maxCompressionRatio();
            case COMPRESSION_EXPONENT -> accessPoint.compressionExponent();
            case MAX_BEAM_POWER -> accessPoint.maxBeamPower();
            case FIXED_RATIO -> accessPoint.fixedRatio();
            case BEAMS -> accessPoint.beams();
            case FADE_MARGIN_DB -> accessPoint.fadeMarginDb();
        };
    }

    /** Returns false if the quantity has no default and was not given, and so has no effect. */
    public boolean isSet(AccessPoint accessPoint) {
        return definition.isSet(get(accessPoint));
    }

    /**
     * Checks the value, and gives it to the builder.
     *
     * @throws InvalidQuantityException if it is outside the range
     */
    public void set(AccessPoint.Builder builder, double value) {
        builder.put(this, definition.check(value));
    }
}
