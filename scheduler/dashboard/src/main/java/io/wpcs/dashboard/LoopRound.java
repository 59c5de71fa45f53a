package io.wpcs.dashboard;

import io.wpcs.planner.ReportTable;
import io.wpcs.records.RoundTerms;
import io.wpcs.records.StoreReading;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A decided closed-loop round: where its reports lie in the feedback, and how they are to be read. */
record LoopRound(
        long start, long end, int partition, long firstOffset, long lastOffset, double lambda, RoundTerms terms) {
    /** Null unless a scheduler planned it in the closed loop. */
    static @Nullable LoopRound of(RewardTelemetry round, RoundTerms.Reader terms) {
        if (round.getSettings().getHorizonMs() == null) {
            return null;
        }
        try {
            return new LoopRound(
                    round.getRoundStart().toEpochMilli(),
                    round.getRoundEnd().toEpochMilli(),
                    round.getPartition(),
                    round.getFirstOffset(),
                    round.getLastOffset(),
                    round.getLambda(),
                    terms.of(round));
        } catch (IllegalArgumentException noSchedulerWroteIt) {
            return null;
        }
    }

    /** By sensor, what those of its access point's reports say that the round used. */
    Map<String, StoreReading> readings(Collection<ReportFeed.Heard> reports) {
        ReportTable table = new ReportTable(1);
        reports.stream().filter(this::holds).forEach(heard -> terms.admit(heard.report(), table));
        Map<String, StoreReading> readings = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            readings.put(table.sensorId(row), StoreReading.of(table, row));
        }
        return readings;
    }

    private boolean holds(ReportFeed.Heard heard) {
        long time = heard.report().timestamp();
        return heard.partition() == partition
                && heard.offset() >= firstOffset
                && heard.offset() <= lastOffset
                && time >= start
                && time < end;
    }
}
