package io.wpcs.optimizer;

import static io.wpcs.optimizer.QuantityDefinition.defaulted;

import io.wpcs.optimizer.internal.Range;

/** The numbers that tell {@link Optimizer#alternating(double, int)} when to stop. */
@SuppressWarnings("ImmutableEnumChecker") // A definition is a record of immutable values.
public enum SolverQuantity implements Quantity {
    TOLERANCE(defaulted(
            "tolerance",
            "",
            "",
            Range.from(1e-12, 0.1),
            1e-7,
            "The relative gap between reward and upper bound at which the optimizer stops")),
    MAX_ITERATIONS(defaulted(
            "maxIterations",
            "",
            "",
            Range.atLeast(1).wholeNumbers(),
            500,
            "Most passes of the optimizer for one round"));

    final QuantityDefinition definition;

    SolverQuantity(QuantityDefinition definition) {
        this.definition = definition;
    }
}
