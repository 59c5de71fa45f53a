package io.wpcs.app.solve;

import static io.wpcs.app.solve.RoundToSolve.NOT_FROM_KAFKA;

import io.wpcs.app.settings.Settings;
import io.wpcs.optimizer.Sensor;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.pipeline.settings.RoundGrid;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.pipeline.window.RoundSummary;
import io.wpcs.schemas.ClosedBy;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes rounds of the sensors that a file lists. A file has no clock, so an access point's rounds follow one another from 0. */
final class RoundAssembler {
    /** The id of an access point that the file does not name. */
    static final String UNNAMED = "ap";

    private final SolveInputs inputs;
    private final boolean ownSettings;
    private final Map<String, Long> ends = new HashMap<>();

    /** @param ownSettings whether the file's rounds may each have settings of their own */
    RoundAssembler(SolveInputs inputs, boolean ownSettings) {
        this.inputs = inputs;
        this.ownSettings = ownSettings;
    }

    RoundToSolve next(
            String accessPointId, Settings settings, Map<String, Profile> profiles, List<SensorDraft> drafts) {
        RoundRules rules = inputs.withPolicy(settings).roundRules();
        long start = ends.getOrDefault(accessPointId, rules.roundOffsetMs());
        long length = rules.roundLengthMs();
        ends.put(accessPointId, start + length);
        AppliedSettings applied = new AppliedSettings(
                rules.accessPoint(), new RoundGrid(length, Math.floorMod(start, length)), rules.reports(), "");
        Map<String, Sensor> sensors = new LinkedHashMap<>();
        Map<String, Profile> used = new LinkedHashMap<>();
        drafts.forEach(draft -> draft.addTo(sensors, used, applied, profiles));
        RoundSummary summary = new RoundSummary(
                accessPointId,
                start,
                start + length,
                applied,
                List.copyOf(used.values()),
                0,
                ClosedBy.COMPLETE,
                start,
                NOT_FROM_KAFKA,
                NOT_FROM_KAFKA,
                NOT_FROM_KAFKA);
        return new RoundToSolve(summary, List.copyOf(sensors.values()), ownSettings);
    }
}
