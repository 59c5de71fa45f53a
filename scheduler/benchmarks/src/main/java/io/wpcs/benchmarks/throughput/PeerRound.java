package io.wpcs.benchmarks.throughput;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.Provenance;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.ClosedBy;

/** An open round of the Kafka Streams peer, decoded. */
final class PeerRound {
    private static final RoundRules RULES = RoundRules.DEFAULT;

    final long start;
    private final long firstOffset;
    private final boolean replayed;
    private final ReportTable newest = new ReportTable(Workload.SENSORS);
    private long lastOffset;
    private long latestLogTime;
    private long events;
    private int expectedSensors;
    private boolean saidToBeComplete;

    PeerRound(long start, long offset, long logTime) {
        this.start = start;
        this.firstOffset = offset;
        this.replayed = logTime > start + AppliedSettings.DEFAULT.grid().lengthMs() + RULES.graceMs();
    }

    void add(Feedback heard, long offset, long logTime) {
        for (int index = 0; index < heard.size(); index++) {
            if (heard.fault(index) == null) {
                newest.put(heard.reports().get(index), null);
                expectedSensors = Math.max(expectedSensors, heard.reports().expectedSensors(index));
                events++;
            }
        }
        saidToBeComplete |= heard.completesRound();
        lastOffset = offset;
        latestLogTime = logTime;
    }

    boolean complete() {
        return saidToBeComplete || (expectedSensors > 0 && newest.size() >= expectedSensors);
    }

    long end() {
        return start + AppliedSettings.DEFAULT.grid().lengthMs();
    }

    long deadline() {
        return replayed ? latestLogTime + Workload.IDLE_TIMEOUT_MS : end() + RULES.graceMs();
    }

    Round round(String accessPointId) {
        return new Round(accessPointId, start, end(), AppliedSettings.DEFAULT, newest);
    }

    Provenance provenance(ClosedBy rule, long logTime, int partition) {
        return new Provenance(events - newest.size(), rule, logTime, partition, firstOffset, lastOffset);
    }
}
