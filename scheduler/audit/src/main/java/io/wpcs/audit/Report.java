package io.wpcs.audit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The tally of an audit, and the first violations of each kind. The rest are only counted. */
public final class Report {
    private static final int EXAMPLES_OF_A_KIND = 5;
    private static final int MAX_EXAMPLE_CHARS = 600;

    private final Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);
    private final Map<Violation, Long> violations = new EnumMap<>(Violation.class);
    private final Map<Violation, List<String>> examples = new EnumMap<>(Violation.class);
    private final List<String> notes = new ArrayList<>();
    private final List<String> unsolvedExamples = new ArrayList<>();
    private long accessPoints;
    private long rounds;
    private long checkedInFull;
    private long certified;
    private long soundInLoop;
    private long stale;
    private long beamsOff;
    private long unsolved;
    private double worstGap;

    void violation(Violation kind, String format, Object... arguments) {
        if (violations.merge(kind, 1L, Long::sum) <= EXAMPLES_OF_A_KIND) {
            examples.computeIfAbsent(kind, unused -> new ArrayList<>())
                    .add(cut(String.format(Locale.ROOT, format, arguments)));
        }
    }

    /** Says what the audit could not see. */
    void note(String text) {
        notes.add(text);
    }

    void count(Outcome outcome, long records) {
        outcomes.merge(outcome, records, Long::sum);
    }

    void countAccessPoint(int itsRounds) {
        accessPoints++;
        rounds += itsRounds;
    }

    void countCheckedInFull() {
        checkedInFull++;
    }

    void countCertified(double gap) {
        certified++;
        worstGap = Math.max(worstGap, gap);
    }

    /** A closed-loop round that keeps every rule. It has no certificate that the reports could prove. */
    void countSoundInLoop() {
        soundInLoop++;
    }

    void countBeamsOff() {
        beamsOff++;
    }

    void countStale() {
        stale++;
    }

    void countUnsolved(String round) {
        if (++unsolved <= EXAMPLES_OF_A_KIND) {
            unsolvedExamples.add(cut(round));
        }
    }

    long records(Outcome outcome) {
        return outcomes.getOrDefault(outcome, 0L);
    }

    Map<Violation, Long> violations() {
        return violations;
    }

    long rounds() {
        return rounds;
    }

    long certified() {
        return certified;
    }

    /** The counts, each a label and a value. */
    public List<List<String>> tally() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("Input records", sum(outcomes)));
        for (Outcome outcome : Outcome.values()) {
            if (records(outcome) > 0 || (outcome != Outcome.EXPIRED && outcome != Outcome.LOST)) {
                rows.add(row("  " + outcome.label(), records(outcome)));
            }
        }
        rows.add(row("Access points", accessPoints));
        rows.add(row("Rounds", rounds));
        rows.add(row("  checked in full", checkedInFull));
        rows.add(row("  certified", certified));
        rows.add(List.of("  worst gap", certified == 0 ? "-" : String.format(Locale.ROOT, "%.1e", worstGap)));
        if (soundInLoop > 0) {
            rows.add(row("  closed loop", soundInLoop));
        }
        if (unsolved > 0) {
            rows.add(row("  unsolved", unsolved));
        }
        if (beamsOff > 0) {
            rows.add(row("  with beams off", beamsOff));
        }
        rows.add(row("  stale", stale));
        long total = sum(violations);
        rows.add(row("Violations", total));
        violations.forEach((kind, count) -> rows.add(row("  " + kind, count)));
        return rows;
    }

    /** The notes, the first violations of each kind, and the verdict. They quote what devices sent. */
    public List<String> findings() {
        List<String> lines = new ArrayList<>();
        notes.forEach(note -> lines.add("Note: " + note));
        examples.forEach((kind, texts) -> texts.forEach(text -> lines.add(kind + ": " + text)));
        unsolvedExamples.forEach(round -> lines.add("Unsolved: " + round));
        lines.add(verdict());
        return lines;
    }

    private String verdict() {
        if (!isClean()) {
            return "FAILED: a promise is broken.";
        }
        if (unsolved > 0) {
            return "NOT OPTIMAL: no promise is broken, but the optimizer failed and nobody was served in " + unsolved
                    + " of " + rounds + " rounds. The scheduler's log has the cause.";
        }
        if (checkedInFull == 0) {
            return "NOTHING PROVED: no promise is broken, but there is no round that could be checked.";
        }
        return notes.isEmpty() && checkedInFull == rounds
                ? "OK: no promise is broken."
                : "OK: no promise is broken in what could be seen; see the notes.";
    }

    public boolean isClean() {
        return violations.isEmpty();
    }

    private static String cut(String text) {
        return text.length() > MAX_EXAMPLE_CHARS ? text.substring(0, MAX_EXAMPLE_CHARS) + "..." : text;
    }

    private static long sum(Map<?, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    private static List<String> row(String label, long count) {
        return List.of(label, Long.toString(count));
    }
}
