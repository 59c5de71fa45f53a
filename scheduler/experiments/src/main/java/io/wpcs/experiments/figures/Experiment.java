package io.wpcs.experiments.figures;

import io.wpcs.optimizer.AccessPoint;
import java.util.List;

/** One of the paper's experiments: a quantity of the access point, and the values that it takes. */
public enum Experiment {
    /** Figure 4. The energy is P0·T0, and the budget P0 varies. */
    ENERGY("reward-vs-energy", "maxTransferredEnergy", "Maximum transferred energy", "J"),
    /** Figure 5. */
    TIME("reward-vs-time", "taskTime", "Task time", "s");

    public final String fileName;
    final String column;
    public final String label;
    public final String unit;

    Experiment(String fileName, String column, String label, String unit) {
        this.fileName = fileName;
        this.column = column;
        this.label = label;
        this.unit = unit;
    }

    List<Double> points() {
        return switch (this) {
            case ENERGY ->
                List.of(0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5);
            case TIME -> List.of(0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0);
        };
    }

    AccessPoint.Builder at(double point, AccessPoint base) {
        return switch (this) {
            case ENERGY -> base.toBuilder().powerBudget(point / base.chargingTime());
            case TIME -> base.toBuilder().taskTime(point);
        };
    }

    /** The quantity that the other experiment varies, which this one holds still. */
    String held(AccessPoint base) {
        return switch (this) {
            case ENERGY -> "task time " + base.taskTime() + " s";
            case TIME -> "power budget " + base.powerBudget() + " W";
        };
    }
}
