package io.wpcs.app.replay;

import io.wpcs.app.command.Wording;
import io.wpcs.operations.replay.Totals;
import java.util.Locale;

/** The figures by which a replay is judged, for its table, CSV and chart. */
enum ReplayMeasure {
    REWARD("Reward", "reward"),
    ENERGY("Energy (J)", "energySpent"),
    DATA("Data (bits)", "sensedBits"),
    SERVED("Sensors served", "served"),
    LONGEST_UNSERVED("Longest unserved (s)", "longestUnservedSeconds"),
    HELD("Plans that held (%)", "heldPercent");

    private static final int DIGITS = 5;

    final String label;
    final String column;

    ReplayMeasure(String label, String column) {
        this.label = label;
        this.column = column;
    }

    /** NaN if it is unknown. */
    double of(Totals totals) {
        return switch (this) {
            case REWARD -> totals.reward();
            case ENERGY -> totals.energySpent();
            case DATA -> totals.sensedBits();
            case SERVED -> (double) totals.served();
            case LONGEST_UNSERVED ->
                totals.longestUnserved() == null ? 0 : totals.longestUnserved().durationMs() / 1000.0;
            case HELD -> totals.heldShare() == null ? Double.NaN : 100 * totals.heldShare();
        };
    }

    String text(Totals totals) {
        double value = of(totals);
        return switch (this) {
            case SERVED -> Wording.count(totals.served());
            case LONGEST_UNSERVED -> Wording.value(value);
            case HELD -> Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.1f", value);
            default -> Wording.number(value, DIGITS);
        };
    }

    /** How the second differs from the first. */
    String change(Totals from, Totals to) {
        double difference = of(to) - of(from);
        if (Double.isNaN(difference) || (this != HELD && of(from) == 0 && difference != 0)) {
            return "";
        }
        double change = this == HELD || difference == 0 ? difference : 100 * difference / Math.abs(of(from));
        return Math.abs(change) < 0.05 ? "0" : String.format(Locale.ROOT, this == HELD ? "%+.1f" : "%+.1f%%", change);
    }
}
