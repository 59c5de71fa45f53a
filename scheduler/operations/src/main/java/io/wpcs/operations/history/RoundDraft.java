package io.wpcs.operations.history;

import io.wpcs.optimizer.Allocation;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.records.OutputRecords;
import io.wpcs.schemas.v3.AllocationDecision;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What has been found of one round so far. */
final class RoundDraft {
    final RoundHead head;

    private @Nullable ReportTable table;
    private @Nullable List<Allocation> allocations;
    private int partsDue = -1;
    private long reports;

    RoundDraft(RoundHead head) {
        this.head = head;
    }

    /** Passes over a report that the scheduler must have rejected. */
    void add(Report report) {
        table = table == null ? new ReportTable(head.sensors()) : table;
        reports += head.terms().admit(report, table) ? 1 : 0;
    }

    void add(AllocationDecision part) {
        if (part.getPart() == 0) {
            allocations = new ArrayList<>(part.getAllocations().size());
            partsDue = part.getParts();
        }
        if (allocations != null) {
            part.getAllocations().stream().map(OutputRecords::allocation).forEach(allocations::add);
            partsDue--;
        }
    }

    boolean hasDecision() {
        return partsDue == 0;
    }

    RecordedRound finish() {
        ReportTable found = table;
        List<Allocation> decided = hasDecision() ? allocations : null;
        // A draft is made long before it is filled. As garbage in the old generation, it would pull these there too.
        table = null;
        allocations = null;
        if (found == null || reports != head.reports() || found.size() != head.sensors()) {
            return new RecordedRound(head, null, null);
        }
        Round round = new Round(head.accessPointId(), head.start(), head.end(), head.settings(), found);
        return new RecordedRound(head, round, decided != null && fits(decided, found) ? decided : null);
    }

    /** Outside the closed loop, a decision lists all its sensors in order of first arrival, as they are gathered here. */
    private boolean fits(List<Allocation> decided, ReportTable found) {
        return head.isInLoop()
                ? decided.stream().allMatch(allocation -> found.contains(allocation.sensorId()))
                : decided.size() == found.size()
                        && IntStream.range(0, found.size())
                                .allMatch(i -> decided.get(i).sensorId().equals(found.sensorId(i)));
    }
}
