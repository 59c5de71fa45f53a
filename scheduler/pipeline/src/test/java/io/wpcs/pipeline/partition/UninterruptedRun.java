package io.wpcs.pipeline.partition;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.OutputRecords;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundTerms;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decides closed-loop rounds as {@code solve} does: with one planner, whose memories are never stored or read back. */
final class UninterruptedRun {
    private static final FeedbackDecoder DECODER = FeedbackDecoder.lenient(Codecs.defaults());
    private static final Planner PLANNER = new Planner(Optimizer.alternating());

    private final RoundTerms.Reader terms = new RoundTerms.Reader();
    private final Map<String, Memory> memories = new HashMap<>();

    static Report reportIn(RawRecord record, int index) {
        return ((Event.Feedback) DECODER.decode(record)).reports().get(index);
    }

    /** It forgets where the round says that it started cold; whether that was allowed is for the caller to check. */
    AllocationDecision next(RewardTelemetry told, List<Report> reports) {
        RoundTerms under = terms.of(told);
        long start = told.getRoundStart().toEpochMilli();
        Round round = new Round(
                told.getAccessPointId(),
                start,
                told.getRoundEnd().toEpochMilli(),
                under.settings(),
                new ReportTable(1));
        reports.forEach(report -> under.admit(report, round.reports()));
        Plan plan = PLANNER.plan(round, told.getWarmStart() ? memories.get(round.accessPointId()) : Memory.NONE);
        memories.put(round.accessPointId(), plan.memory());
        return OutputRecords.decision(round, plan, OutputRecords.allocations(round, plan), 0, 1);
    }
}
