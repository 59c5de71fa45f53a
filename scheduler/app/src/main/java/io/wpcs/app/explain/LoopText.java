package io.wpcs.app.explain;

import static io.wpcs.app.explain.ExplanationText.DIGITS;
import static java.util.Objects.requireNonNull;

import io.wpcs.app.command.Wording;
import io.wpcs.operations.explain.Explanation;
import io.wpcs.operations.explain.Explanation.InLoop;
import io.wpcs.operations.explain.Explanation.Outcome;
import io.wpcs.operations.explain.Explanation.Round;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Words for a sensor's closed-loop rounds, of which there is at least one. */
record LoopText(List<Round> rounds) {
    private static final double MICRO = 1e6;

    List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("ROUND", "ACCESS POINT", "GAIN dB", "STORE µJ", "DELIVERED bits", "PLAN"));
        for (Round round : rounds) {
            InLoop loop = loop(round);
            rows.add(List.of(
                    Wording.time(round.roundStart()),
                    round.accessPointId(),
                    ExplanationText.gain(round),
                    loop.storedEnergy() == null
                            ? "?"
                            : (loop.storeReported() ? "" : "~") + microjoules(loop.storedEnergy()),
                    loop.deliveredBits() == null ? "-" : Wording.count(Math.round(loop.deliveredBits())),
                    (loop.dead() ? "dead, " : "") + plan(round)));
        }
        return rows;
    }

    private static String plan(Round round) {
        String charge = round.allocation().charging().isEmpty()
                ? ""
                : "charging: " + ExplanationText.charge(round.allocation());
        return switch (round.outcome()) {
            case SERVED ->
                "waking: " + Wording.number(round.allocation().sensedBits(), DIGITS) + " bits"
                        + (charge.isEmpty() ? "" : "; " + charge);
            case CHARGING -> charge;
            case ASLEEP -> "asleep" + need(round);
            case OUT_OF_REACH -> ExplanationText.outOfReach(round) + need(round);
            default -> ExplanationText.outcome(round);
        };
    }

    private static String need(Round round) {
        if (round.neededGainDb() == null) {
            return loop(round).belief() == null ? "" : "; no gain would have got it a slot";
        }
        return "; a slot needed " + ExplanationText.neededGain(round);
    }

    List<String> notes() {
        InLoop last = loop(rounds.get(rounds.size() - 1));
        List<String> lines = new ArrayList<>();
        lines.add("Its store holds " + microjoules(last.storage()) + " µJ, and it is dead below "
                + microjoules(last.reserveEnergy()) + " µJ."
                + (any(loop -> !loop.storeReported())
                        ? " It did not report its store: ~ is the planner's belief."
                        : ""));
        lines.add(
                any(loop -> loop.deliveredBits() != null)
                        ? "Delivered: the rise of its counter since its report before. A task's data show there a few rounds later."
                        : "It is not known what it delivered: that takes deliveredBits in two of its reports.");
        if (rounds.stream().anyMatch(round -> round.outcome() == Outcome.ASLEEP)) {
            lines.add(
                    "Asleep: waking was not yet worth its cost, and the beams' time earned more elsewhere, or its store had no room.");
        }
        if (last.deliveredReward() != null) {
            lines.add("The access point's delivered reward was " + Wording.number(last.deliveredReward(), DIGITS)
                    + " in the last round." + belief(last.belief()));
        }
        if (any(InLoop::memoryLost)) {
            lines.add("The planner's memory was lost during these rounds, so it had to learn its sensors anew.");
        }
        if (any(loop -> loop.belief() == null)) {
            lines.add(
                    "The plans are the scheduler's own, but its memory could not be built again, so its beliefs and the gain needed are left out.");
            lines.add(
                    "That memory goes back to rounds that are deleted, planned by another version, or far back (--since looks further).");
        }
        return lines;
    }

    private static String belief(Explanation.@Nullable Belief belief) {
        return belief == null
                ? ""
                : " This sensor's recent data add " + Wording.number(belief.deliveredUtility(), DIGITS)
                        + " to it, and it seems to harvest " + Math.round(100 * belief.harvestShare())
                        + "% of what its profile says.";
    }

    private boolean any(Predicate<InLoop> test) {
        return rounds.stream().map(LoopText::loop).anyMatch(test);
    }

    private static InLoop loop(Round round) {
        return requireNonNull(round.closedLoop());
    }

    private static String microjoules(double joules) {
        return Wording.number(joules * MICRO, DIGITS);
    }
}
