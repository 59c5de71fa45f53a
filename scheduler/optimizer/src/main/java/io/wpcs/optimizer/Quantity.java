package io.wpcs.optimizer;

import java.util.OptionalDouble;

/**
 * A number that describes a sensor, an access point or the solver. Its name, unit, range, default and meaning are stated
 * here once, so that settings and file readers can loop over them.
 *
 * <p>A quantity is of one of three kinds. It is required, as {@code channelGain} is; or it has a default, as {@code
 * taskTime} does; or it is neither, and has no effect until it is set, as a cap does.
 */
public sealed interface Quantity permits SensorQuantity, AccessPointQuantity, SolverQuantity {
    /** Returns the name used in settings, records and files, such as {@code powerBudget}. */
    default String key() {
        return QuantityDefinition.of(this).key();
    }

    /** Returns the model's symbol, such as {@code P0}, or "" if there is none. */
    default String symbol() {
        return QuantityDefinition.of(this).symbol();
    }

    /** Returns the unit, such as {@code W}, or "" for a pure number. */
    default String unit() {
        return QuantityDefinition.of(this).unit();
    }

    /** Returns one line of help, with the symbol and the unit: "T0: time that the beams are on, in s". */
    default String help() {
        return QuantityDefinition.of(this).help();
    }

    /** Returns the values allowed, in words that follow "must be": "from 0 to 1". */
    default String range() {
        return QuantityDefinition.of(this).range().inWords();
    }

    /** Returns whether only whole numbers are allowed. */
    default boolean isWholeNumber() {
        return QuantityDefinition.of(this).range().whole();
    }

    /** Returns whether a value must be given. */
    default boolean isRequired() {
        return QuantityDefinition.of(this).kind() == QuantityDefinition.Kind.REQUIRED;
    }

    /** Returns the default; empty if the quantity is required, or has no effect until it is set. */
    default OptionalDouble defaultValue() {
        QuantityDefinition definition = QuantityDefinition.of(this);
        return definition.kind() == QuantityDefinition.Kind.DEFAULTED
                ? OptionalDouble.of(definition.initial())
                : OptionalDouble.empty();
    }

    /**
     * Returns the value, once checked.
     *
     * @throws InvalidQuantityException if it is outside the range
     */
    default double check(double value) {
        return QuantityDefinition.of(this).check(value);
    }
}
