package io.wpcs.app.replay;

import io.wpcs.app.operator.SettingArguments;
import io.wpcs.app.settings.Settings;
import io.wpcs.files.BadInputException;
import io.wpcs.operations.history.SettingsChange;
import io.wpcs.operations.replay.Replay;
import io.wpcs.operations.replay.UnreplayableException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The changes that a replay tries: one, or one for each value of a sweep.
 *
 * @param base what {@code --set} changes in all of them
 * @param sweptKey null if there is no sweep
 */
record Trials(SettingsChange base, @Nullable String sweptKey, List<SettingsChange> changes) {
    static final String SET = "--set";

    private static final int MAX_VALUES = 32;

    /** The scheduler's settings that bear on which reports make a round. The telemetry does not record them. */
    private static final List<String> WINDOW_KEYS = List.of(
            "graceMs",
            "idleTimeoutMs",
            "maxClockSkewMs",
            "stateRetentionMs",
            "maxRecordBytes",
            "maxIdLength",
            "maxSensorsPerRound",
            "maxOpenRounds",
            "maxOpenSensors",
            "maxAccessPoints");

    /** Only {@code --set} counts: a file or the environment holds the scheduler's defaults, which access points override. */
    static Trials of(Settings settings, @Nullable String sweep) {
        for (String key : WINDOW_KEYS) {
            if (settings.source(key).equals(SET)) {
                throw refusal(key);
            }
        }
        List<String> keys = Settings.accessPointKeys().stream()
                .filter(key -> settings.source(key).equals(SET))
                .toList();
        List<String> assignments =
                keys.stream().map(key -> key + "=" + settings.text(key)).toList();
        SettingsChange base = SettingArguments.change(assignments, SET);
        if (sweep == null) {
            return new Trials(base, null, List.of(base));
        }
        String[] parts = sweep.split("=", 2);
        List<String> values = parts.length < 2 ? List.of() : List.of(parts[1].split(",", -1));
        if (values.size() < 2 || values.size() > MAX_VALUES) {
            throw new BadInputException(
                    "--sweep needs a key and from 2 to " + MAX_VALUES + " values, as in fadeMarginDb=0,3,6");
        }
        String swept = SettingArguments.key(parts[0]);
        if (Replay.MEMBERSHIP_KEYS.contains(swept)) {
            throw refusal(swept);
        }
        if (keys.contains(swept)) {
            throw new BadInputException(swept + " is given to both --set and --sweep");
        }

        return new Trials(
                base,
                swept,
                values.stream()
                        .map(value -> SettingArguments.change(
                                Stream.concat(assignments.stream(), Stream.of(swept + "=" + value))
                                        .toList(),
                                "--sweep"))
                        .toList());
    }

    /** The swept key's value in a trial; null if it is unset there. */
    @Nullable
    Object sweptValue(int trial) {
        return changes.get(trial).set().get(sweptKey);
    }

    /** The keys that a change names, with null for those that it unsets. */
    static Map<String, @Nullable Object> named(SettingsChange change) {
        Map<String, @Nullable Object> named = new LinkedHashMap<>(change.set());
        change.unset().stream().sorted().forEach(key -> named.put(key, null));
        return named;
    }

    private static BadInputException refusal(String key) {
        return new BadInputException(
                String.valueOf(new UnreplayableException(key, "it decides which reports make a round").getMessage()));
    }
}
