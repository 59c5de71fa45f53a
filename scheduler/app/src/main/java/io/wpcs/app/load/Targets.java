package io.wpcs.app.load;

import io.wpcs.app.settings.Settings;
import io.wpcs.load.RoundTiming;
import io.wpcs.load.Target;
import io.wpcs.planner.RoundGrid;
import io.wpcs.records.RoundRules;
import java.util.List;
import java.util.Map;

/** Aims the load generator at the deployment that the settings describe. */
public final class Targets {
    /** These tell the generator the scheduler's timing. */
    private static final List<String> TIMING = List.of("roundLengthMs", "roundOffsetMs");

    private Targets() {}

    /** Does not touch the cluster. */
    public static Target of(Settings settings) {
        RoundRules rules = settings.roundRules();
        RoundGrid grid = rules.defaults().grid();
        return new Target(
                settings.cluster(),
                settings.topics(),
                settings.codecs(),
                new RoundTiming(grid.lengthMs(), grid.offsetMs(), rules.graceMs(), rules.idleTimeoutMs()));
    }

    /** The settings of an access point that the user gave, as its record holds them. */
    public static Map<String, Object> accessPointSettings(Settings settings) {
        Map<String, Object> values = settings.ofAccessPoints().values();
        values.keySet().removeIf(key -> !LoopDefaults.isGiven(settings, key) || TIMING.contains(key));
        return values;
    }
}
