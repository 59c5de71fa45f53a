package io.wpcs.files.rounds;

import io.wpcs.files.JsonCursor;
import io.wpcs.files.TextFile;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.SensorField;
import io.wpcs.records.RoundRules;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What the command line gives to every round of a file.
 *
 * @param keys the settings that a round may have for itself
 * @param withOwn lays those of a round over the command's
 * @param profiles by name, which a round's own override
 * @param notes is told what the user should know
 */
public record RoundInputs(
        RoundRules rules,
        List<String> keys,
        Function<List<Setting>, AppliedSettings> withOwn,
        Map<String, Profile> profiles,
        Consumer<String> notes) {

    /** A setting as a round has it, and where it stands. An empty value unsets it. */
    public record Setting(String key, String value, String place) {}

    /** Passes on the rounds of a file in order, whatever its kind. Each is dealt with before the next is read. */
    public void read(TextFile file, Consumer<FileRound> rounds) {
        if (!JsonCursor.recognizes(file)) {
            CsvRounds.read(file, this, rounds);
        } else if (FeedbackRounds.recognizes(file)) {
            FeedbackRounds.read(file, this, rounds);
        } else {
            JsonRounds.read(file, this, rounds);
        }
    }

    /** Outside the closed loop, a column with the name of one of its fields is the user's own. */
    boolean uses(SensorField field) {
        return !field.isOfLoop() || rules.defaults().loop() != null;
    }

    /** The scheduler's words for a report's fault, with the cure that a file has. */
    static String reworded(String fault) {
        return fault.replace(
                "add it with 'wpcs profile set'", "give it with --profiles FILE, or in the round's profiles");
    }
}
