package io.wpcs.app.solve;

import io.wpcs.files.rounds.FileRound;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Round;

/** A round of a file with its plan, and the time that the planner took. */
record SolvedRound(FileRound source, Plan plan, long micros) {
    Round round() {
        return source.round();
    }

    AccessPoint accessPoint() {
        return round().accessPoint();
    }

    boolean hasSlots() {
        return accessPoint().beams() > 0;
    }
}
