package io.wpcs.app.replay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wpcs.app.command.Wording;
import io.wpcs.operations.replay.Totals;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The figures by which a replay is judged, for its table, CSV and chart. */
enum ReplayMeasure {
    REWARD("Planned reward", "reward"),
    ENERGY("Energy (J)", "energySpent"),
    DATA("Planned data (bits)", "sensedBits"),
    SERVED("Sensors served", "served"),
    LONGEST_UNSERVED("Longest unserved (s)", "longestUnservedSeconds"),
    HELD("Plans that held (%)", "heldPercent"),
    DELIVERED_REWARD("Delivered reward", "deliveredReward"),
    DELIVERED_DATA("Delivered data (bits)", "deliveredBits");

    private static final int DIGITS = 5;

    final String label;
    final String column;

    ReplayMeasure(String label, String column) {
        this.label = label;
        this.column = column;
    }

    /** Those that such rounds have. */
    static List<ReplayMeasure> shownFor(Totals recorded) {
        return Stream.of(values())
                .filter(measure -> measure.appliesTo(recorded))
                .toList();
    }

    boolean isDelivered() {
        return this == DELIVERED_REWARD || this == DELIVERED_DATA;
    }

    boolean appliesTo(Totals totals) {
        long inLoop = totals.closedLoop() == null ? 0 : totals.closedLoop().rounds();
        return (this == LONGEST_UNSERVED || this == HELD) ? inLoop < totals.rounds() : (!isDelivered() || inLoop > 0);
    }

    /** NaN if it is unknown. */
    double of(Totals totals) {
        if (!appliesTo(totals)) {
            return Double.NaN;
        }
        return switch (this) {
            case REWARD -> totals.reward();
            case ENERGY -> totals.energySpent();
            case DATA -> totals.sensedBits();
            case SERVED -> (double) totals.served();
            case LONGEST_UNSERVED ->
                totals.longestUnserved() == null ? 0 : totals.longestUnserved().durationMs() / 1000.0;
            case HELD -> totals.heldShare() == null ? Double.NaN : 100 * totals.heldShare();
            case DELIVERED_REWARD ->
                requireNonNullElse(requireNonNull(totals.closedLoop()).deliveredReward(), Double.NaN);
            case DELIVERED_DATA ->
                requireNonNullElse(requireNonNull(totals.closedLoop()).deliveredBits(), Double.NaN);
        };
    }

    String text(Totals totals) {
        double value = of(totals);
        return switch (this) {
            case SERVED -> Wording.count(totals.served());
            case LONGEST_UNSERVED -> Wording.value(value);
            case DELIVERED_DATA -> Double.isNaN(value) ? "unknown" : Wording.count(Math.round(value));
            case HELD -> Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.1f", value);
            default -> Double.isNaN(value) ? "unknown" : Wording.number(value, DIGITS);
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
