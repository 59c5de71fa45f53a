package io.wpcs.operations.history;

import static java.util.Objects.requireNonNullElse;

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
        allocations = allocations == null ? new ArrayList<>(head.sensors()) : allocations;
        part.getAllocations().stream().map(OutputRecords::allocation).forEach(allocations::add);
    }

    boolean hasDecision() {
        return allocations != null && allocations.size() >= head.sensors();
    }

    RecordedRound finish() {
        ReportTable found = table;
        List<Allocation> decided = requireNonNullElse(allocations, List.of());
        // A draft is made long before it is filled. As garbage in the old generation, it would pull these there too.
        table = null;
        allocations = null;
        if (found == null || reports != head.reports() || found.size() != head.sensors()) {
            return new RecordedRound(head, null, List.of());
        }
        // A decision lists its sensors in order of first arrival, as they are gathered here.
        boolean matches = decided.size() == found.size()
                && IntStream.range(0, found.size())
                        .allMatch(i -> decided.get(i).sensorId().equals(found.sensorId(i)));
        Round round = new Round(head.accessPointId(), head.start(), head.end(), head.settings(), found);
        return new RecordedRound(head, round, matches ? decided : List.of());
    }
}
