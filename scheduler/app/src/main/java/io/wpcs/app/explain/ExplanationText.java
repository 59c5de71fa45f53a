package io.wpcs.app.explain;

import static java.util.Objects.requireNonNull;

import io.wpcs.app.command.Terminal;
import io.wpcs.app.command.Wording;
import io.wpcs.files.Names;
import io.wpcs.operations.explain.Explanation;
import io.wpcs.operations.explain.Explanation.Outcome;
import io.wpcs.operations.explain.Explanation.Round;
import io.wpcs.optimizer.Allocation;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints an explanation as a table of rounds, what its outcomes mean, and the rejections. */
record ExplanationText(Explanation found, PrintWriter out) {
    static final int DIGITS = 3;

    void print() {
        String sensor = "Sensor " + Names.quote(found.sensorId());
        if (found.rounds().isEmpty()) {
            say(sensor + " is in no " + (found.searchedSince() == null ? "" : "recent ")
                    + "decision, because its reports were rejected.");
        } else {
            long served = found.rounds().stream()
                    .filter(round -> round.outcome() == Outcome.SERVED)
                    .count();
            long lastEnd =
                    found.rounds().stream().mapToLong(Round::roundEnd).max().orElseThrow();
            say(sensor + " was served in " + served + " of "
                    + Wording.count(found.rounds().size(), "round") + ". The last ended "
                    + Wording.ago(lastEnd, System.currentTimeMillis()) + ".");
            Map<Boolean, List<Round>> inLoop =
                    found.rounds().stream().collect(Collectors.partitioningBy(round -> round.closedLoop() != null));
            printRounds(requireNonNull(inLoop.get(false)));
            printLoop(requireNonNull(inLoop.get(true)));
            printMeanings();
        }
        printRejections();
    }

    private void printLoop(List<Round> rounds) {
        if (!rounds.isEmpty()) {
            LoopText text = new LoopText(rounds);
            printTable(text.table());
            text.notes().forEach(this::say);
        }
    }

    private void printRounds(List<Round> rounds) {
        if (rounds.isEmpty()) {
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("ROUND", "ACCESS POINT", "GAIN dB", "PRIORITY", "λ*", "OUTCOME"));
        for (Round round : rounds) {
            rows.add(List.of(
                    Wording.time(round.roundStart()),
                    round.accessPointId(),
                    gain(round),
                    Wording.number(round.allocation().priority(), DIGITS),
                    Wording.number(round.lambda(), DIGITS),
                    outcome(round)));
        }
        printTable(rows);
        say(
                "A sensor is served when its priority, the reward for its first joule, exceeds λ*, the price of the budget.");
        if (rounds.stream().anyMatch(round -> round.neededGainDb() != null)) {
            say("Needed: the least gain that it had to report to be served, all else unchanged.");
        }
    }

    private void printTable(List<List<String>> rows) {
        out.println();
        Terminal.printTable(out, rows, column -> column >= 2 && column <= 4);
        out.println();
    }

    static String gain(Round round) {
        return round.channelGainDb() != null
                ? decibels(round.channelGainDb())
                : round.channelGain() == null ? "?" : "no signal";
    }

    static String outOfReach(Round round) {
        return "out of reach"
                + (round.strongestInputDbm() == null ? "" : " at " + decibels(round.strongestInputDbm()) + " dBm");
    }

    static String outcome(Round round) {
        return switch (round.outcome()) {
            case SERVED ->
                "served: " + Wording.number(round.allocation().sensedBits(), DIGITS) + " bits, with "
                        + charge(round.allocation());
            case OUTBID -> "outbid" + need(round);
            case NOT_WORTH_THE_ENERGY -> "not worth the energy" + need(round);
            case OUT_OF_REACH -> outOfReach(round) + need(round);
            case CHARGING -> "charging: " + charge(round.allocation());
            case ASLEEP -> "asleep";
            case NO_BUDGET -> "no budget";
            case BEAMS_OFF -> "beams off";
            case UNSOLVED -> "unsolved";
        };
    }

    static String charge(Allocation allocation) {
        return allocation.charging().isEmpty()
                ? Wording.number(allocation.beamPower(), DIGITS) + " W"
                : allocation.charging().stream()
                        .map(slot -> Wording.number(slot.power(), DIGITS) + " W for "
                                + Wording.number(slot.duration(), DIGITS) + " s")
                        .collect(Collectors.joining(" and "));
    }

    private static String need(Round round) {
        if (round.neededGainDb() == null) {
            return round.channelGain() == null ? "" : "; no gain would have had it served";
        }
        return "; needed " + neededGain(round);
    }

    static String neededGain(Round round) {
        double needed = requireNonNull(round.neededGainDb());
        return decibels(needed) + " dB"
                + (round.channelGainDb() == null ? "" : " (+" + decibels(needed - round.channelGainDb()) + ")");
    }

    private void printMeanings() {
        found.rounds().stream()
                .map(Round::outcome)
                .distinct()
                .sorted()
                .flatMap(outcome -> meaning(outcome).stream())
                .forEach(this::say);

        found.rounds().stream()
                .flatMap(round -> Stream.ofNullable(round.fadeMarginDb()))
                .filter(margin -> margin > 0)
                .distinct()
                .forEach(margin -> say("Under fadeMarginDb, rounds were planned for " + Wording.value(margin)
                        + " dB less than the gains shown."));
        if (found.rounds().stream().anyMatch(round -> round.channelGain() == null)) {
            say("?: the feedback topic no longer has that round's reports.");
        }
        if (!found.sharedBy().isEmpty()) {
            say(
                    "It is heard by "
                            + found.sharedBy().stream().map(Names::quote).collect(Collectors.joining(" and "))
                            + " in rounds that overlap. Each schedules it alone, so their plans can clash: report it to only one.");
        }
    }

    private static Optional<String> meaning(Outcome outcome) {
        return Optional.ofNullable(
                switch (outcome) {
                    case SERVED, CHARGING, ASLEEP -> null;
                    case OUTBID -> "Outbid: the budget earned more with other sensors. A larger powerBudget lowers λ*.";
                    case NOT_WORTH_THE_ENERGY ->
                        "Not worth the energy: its data were worth less than the energy costs at this energyPrice.";
                    case OUT_OF_REACH ->
                        "Out of reach: the strongest beam brings too little power to turn its harvester on.";
                    case NO_BUDGET -> "No budget: the access point's powerBudget was 0.";
                    case BEAMS_OFF -> "Beams off: its access point was switched off. 'wpcs beams on' resumes charging.";
                    case UNSOLVED ->
                        "Unsolved: the optimizer failed, so nobody was served. The scheduler's log names the cause.";
                });
    }

    private void printRejections() {
        out.println();
        if (found.rejections().isEmpty()) {
            say("No recent report of it was rejected.");
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("REJECTED", "ACCESS POINT", "REASON", "DETAIL"));
        found.rejections()
                .forEach(one -> rows.add(List.of(
                        Wording.time(one.logTime()),
                        Objects.toString(one.accessPointId(), "?"),
                        one.reason().name(),
                        one.detail())));
        Terminal.printTable(out, rows, column -> false);
    }

    private void say(String line) {
        out.println(Terminal.printable(line));
    }

    private static String decibels(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
