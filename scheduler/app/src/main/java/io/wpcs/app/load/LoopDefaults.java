package io.wpcs.app.load;

import io.wpcs.app.settings.Settings;
import io.wpcs.load.feed.LoopPreset;
import io.wpcs.planner.AppliedSettings;
import java.util.List;
import java.util.Map;

/** Lays the closed loop's preset under the user's settings. */
public final class LoopDefaults {
    private static final String SOURCE = "the loop preset";

    /** Those that make no sense without the preset's others. */
    private static final List<String> LOOP_ONLY = List.of("horizonMs", "minSlotTime");

    private LoopDefaults() {}

    /** The given settings need not yet fit one another. */
    public static Settings under(Settings given) {
        AppliedSettings plain = given.without(LOOP_ONLY).ofAccessPoints();
        Map<String, Object> own = plain.values();
        own.keySet().removeIf(key -> !isGiven(given, key));
        Settings settings = given;
        for (Map.Entry<String, Object> value :
                LoopPreset.settings(plain.grid().lengthMs(), own).entrySet()) {
            if (!isGiven(given, value.getKey())) {
                settings = settings.with(value.getKey(), value.getValue().toString(), SOURCE);
            }
        }
        return settings;
    }

    /** Whether the closed loop could run with the user's {@code chargingTime} and {@code taskTime}. */
    public static boolean fit(Settings given) {
        AppliedSettings plain = under(given).without(LOOP_ONLY).ofAccessPoints();
        try {
            return plain.with(Map.of("horizonMs", plain.grid().lengthMs())).loop() != null;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** The user's own again, for a scheduler that may have other access points too. */
    public static Settings removed(Settings settings) {
        return settings.without(LoopPreset.KEYS.stream()
                .filter(key -> LOOP_ONLY.contains(key) || !isGiven(settings, key))
                .toList());
    }

    static boolean isGiven(Settings settings, String key) {
        return settings.isSet(key)
                && !settings.text(key).isEmpty()
                && !settings.source(key).equals(SOURCE);
    }
}
