package io.wpcs.operations.accesspoints;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.planner.AppliedSettings;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Settings that a scheduler takes, but that are probably not what was meant. Each warning is a sentence without its stop. */
public final class SettingsWarnings {
    /** Transmitters for far-field charging have a few watts. */
    private static final double MOST_LIKELY_WATTS = 20;

    private static final double ROUNDING = 1 + 1e-9;

    private SettingsWarnings() {}

    /** All but those that need the profiles, or the settings before. */
    public static List<String> of(AppliedSettings settings) {
        List<String> warnings = new ArrayList<>();
        overlap(settings).ifPresent(warnings::add);
        AccessPoint accessPoint = settings.accessPoint();
        if (accessPoint.powerBudget() > MOST_LIKELY_WATTS * Math.max(1, accessPoint.beams())) {
            warnings.add("powerBudget is %s W, far more than a transmitter has; if you meant milliwatts, write %s"
                    .formatted(plain(accessPoint.powerBudget()), plain(accessPoint.powerBudget() / 1000)));
        }
        if (accessPoint.taskTime() > 10.0 * settings.grid().lengthMs() / 1000) {
            warnings.add("taskTime is %s s, which lasts many rounds of %s ms; it is in seconds"
                    .formatted(plain(accessPoint.taskTime()), settings.grid().lengthMs()));
        }
        return warnings;
    }

    /** Present if each round's charging lasts into the next one's. */
    public static Optional<String> overlap(AppliedSettings settings) {
        return chargingMs(settings) > settings.grid().lengthMs() * ROUNDING
                ? Optional.of(
                        ("chargingTime (%s s) is longer than roundLengthMs (%s), so two rounds' charging overlaps and"
                                        + " can pass powerBudget; shorten chargingTime, or lengthen the round")
                                .formatted(
                                        plain(settings.accessPoint().chargingTime()),
                                        settings.grid().lengthMs()))
                : Optional.empty();
    }

    /** Present if the last plan under the old settings may still charge when the first under the new ones starts. */
    public static Optional<String> overlapAtChange(AppliedSettings before, AppliedSettings after) {
        // On another grid the first round is cut short, to any length.
        long firstRoundMs =
                before.grid().equals(after.grid()) ? after.grid().lengthMs() : shortestFirstRound(before, after);
        long overlapMs = Math.round(before.leadMs() + chargingMs(before)) - firstRoundMs - after.leadMs();
        return overlapMs > 0 && overlap(before).isEmpty() && overlap(after).isEmpty()
                ? Optional.of("at this change two rounds' charging may overlap once, for up to " + overlapMs
                        + " ms; to avoid that, make such a change between 'wpcs beams off' and 'wpcs beams on'")
                : Optional.empty();
    }

    /** From an end of an old round to the next end of a new one, at the least. */
    private static long shortestFirstRound(AppliedSettings before, AppliedSettings after) {
        long step = BigInteger.valueOf(before.grid().lengthMs())
                .gcd(BigInteger.valueOf(after.grid().lengthMs()))
                .longValue();
        return Math.floorMod(after.grid().offsetMs() - before.grid().offsetMs() - 1, step) + 1;
    }

    private static double chargingMs(AppliedSettings settings) {
        return settings.accessPoint().chargingTime() * 1000;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
