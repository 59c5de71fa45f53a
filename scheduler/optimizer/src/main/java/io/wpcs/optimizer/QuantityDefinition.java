package io.wpcs.optimizer;

import io.wpcs.optimizer.internal.Range;
import java.util.Arrays;
import java.util.Optional;

/**
 * What is stated about a {@link Quantity}.
 *
 * @param initial what a new builder holds: the default, the value that stands for "not set", or NaN if it is required
 */
record QuantityDefinition(
        String key, String symbol, String unit, Range range, Kind kind, double initial, String meaning) {
    /** What happens if no value is given. */
    enum Kind {
        REQUIRED,
        DEFAULTED,
        OPTIONAL
    }

    static QuantityDefinition required(String key, String symbol, String unit, Range range, String meaning) {
        return new QuantityDefinition(key, symbol, unit, range, Kind.REQUIRED, Double.NaN, meaning);
    }

    static QuantityDefinition defaulted(
            String key, String symbol, String unit, Range range, double value, String meaning) {
        return new QuantityDefinition(key, symbol, unit, range, Kind.DEFAULTED, value, meaning);
    }

    static QuantityDefinition optional(
            String key, String symbol, String unit, Range range, double unset, String meaning) {
        return new QuantityDefinition(key, symbol, unit, range, Kind.OPTIONAL, unset, meaning);
    }

    static QuantityDefinition of(Quantity quantity) {
        if (quantity instanceof SensorQuantity ofSensor) {
            return ofSensor.definition;
        }
        return quantity instanceof AccessPointQuantity ofAccessPoint
                ? ofAccessPoint.definition
                : ((SolverQuantity) quantity).definition;
    }

    static <Q extends Quantity> Optional<Q> find(Q[] quantities, String key) {
        return Arrays.stream(quantities).filter(one -> one.key().equals(key)).findFirst();
    }

    static double[] initials(Quantity[] quantities) {
        return Arrays.stream(quantities).mapToDouble(one -> of(one).initial).toArray();
    }

    String help() {
        return symbol.isEmpty() ? meaning : symbol + ": " + meaning;
    }

    /** Whether the value is a real one, and does not stand for "not set". */
    boolean isSet(double value) {
        return kind != Kind.OPTIONAL || value != initial;
    }

    double check(double value) {
        if (!range.contains(value)) {
            throw new InvalidQuantityException(key, range.complaint(value));
        }
        return value;
    }
}
