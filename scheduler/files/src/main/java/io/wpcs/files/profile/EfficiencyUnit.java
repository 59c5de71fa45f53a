package io.wpcs.files.profile;

import io.wpcs.files.Names;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;

/** How a file writes efficiencies. */
enum EfficiencyUnit {
    PERCENT,
    FRACTION;

    // A best value between these is an unheard-of harvester if it is a fraction, and a useless one if it is in percent.
    private static final double BEST_REAL_FRACTION = 0.9;
    private static final double WORST_REAL_PERCENT = 2;

    /** The unit in a column's name. */
    static Optional<EfficiencyUnit> statedBy(String name) {
        String folded = Names.fold(name);
        if (name.contains("%") || folded.contains("percent") || folded.contains("pct")) {
            return Optional.of(PERCENT);
        }
        return folded.matches(".*(frac|ratio|01$).*") ? Optional.of(FRACTION) : Optional.empty();
    }

    /** The unit in which the values are those of a real harvester. One large value among fractions settles nothing. */
    static Optional<EfficiencyUnit> shownBy(double[] values) {
        double best = Arrays.stream(values).max().orElse(0);
        boolean outlier = Arrays.stream(values).filter(value -> value > 1).count() == 1
                && Arrays.stream(values)
                                .filter(value -> value > 0 && value <= 1)
                                .count()
                        > 1;
        if (best > WORST_REAL_PERCENT && !outlier) {
            return Optional.of(PERCENT);
        }
        return best <= BEST_REAL_FRACTION ? Optional.of(FRACTION) : Optional.empty();
    }

    /** Moves the decimal point, so that 28.31 gives 0.2831 and not its neighbour. */
    double toFraction(double value) {
        return this == FRACTION
                ? value
                : BigDecimal.valueOf(value).movePointLeft(2).doubleValue();
    }
}
