package io.wpcs.experiments.simulation;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Planner;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A way to decide, with the knobs that are tuned for each world. The first value of each is where tuning starts. */
public enum Contender {
    CLOSED_LOOP("closed-loop"),
    PER_ROUND("per-round"),
    ROUND_ROBIN("round-robin"),
    PROPORTIONAL_FAIR("proportional-fair");

    private final String label;

    record Knob(String name, List<Double> values) {}

    Contender(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    boolean isSimple() {
        return this == ROUND_ROBIN || this == PROPORTIONAL_FAIR;
    }

    List<Knob> knobs() {
        return switch (this) {
            case CLOSED_LOOP -> List.of();
            case PER_ROUND ->
                List.of(new Knob("fadeMarginDb", List.of(0.0, 1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0, 13.0, 16.0, 20.0)));
            case ROUND_ROBIN, PROPORTIONAL_FAIR -> SimplePolicy.Tuning.KNOBS;
        };
    }

    /** @param setting a value for each knob */
    Controller controller(AppliedSettings site, List<Double> setting, Planner planner) {
        return switch (this) {
            case CLOSED_LOOP -> new PlannerController(planner, site);
            case PER_ROUND -> new PlannerController(planner, perRound(site, setting.get(0)));
            case ROUND_ROBIN, PROPORTIONAL_FAIR ->
                new SimplePolicy(this == ROUND_ROBIN, site, SimplePolicy.Tuning.of(setting));
        };
    }

    private static AppliedSettings perRound(AppliedSettings site, double fadeMarginDb) {
        Map<String, Object> values = site.values();
        values.keySet().removeAll(Set.of("horizonMs", "minSlotTime"));
        values.put("fadeMarginDb", fadeMarginDb);
        return AppliedSettings.of(values);
    }
}
