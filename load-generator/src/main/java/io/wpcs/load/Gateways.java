package io.wpcs.load;

import io.wpcs.load.feed.Reactions;
import io.wpcs.load.world.Schedule;
import io.wpcs.optimizer.Allocation;
import io.wpcs.records.OutputRecords;
import io.wpcs.schemas.v3.AllocationDecision;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Passes decisions from the thread that reads them to the wearables, which live on the thread that sends. */
final class Gateways {
    private final Reactions wearables;
    private final Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
    private long decisions;
    private long late;

    private record Arrival(int site, long micros, AllocationDecision decision) {}

    Gateways(Reactions wearables) {
        this.wearables = wearables;
    }

    /** For the reading thread. */
    void receive(int site, AllocationDecision decision, long nowMicros) {
        arrivals.add(new Arrival(site, nowMicros, decision));
    }

    /** For the sending thread. It passes over the decisions for an earlier load, and those that name no start. */
    void handOver(Timeline timeline) {
        for (Arrival arrival = arrivals.poll(); arrival != null; arrival = arrivals.poll()) {
            AllocationDecision decision = arrival.decision;
            Instant startAt = decision.getStartAt();
            Double chargingTime = decision.getChargingTime();
            if (startAt == null
                    || chargingTime == null
                    || decision.getRoundStart().toEpochMilli() < timeline.originMs()) {
                continue;
            }
            Schedule plan = new Schedule(
                    startAt.toEpochMilli() - timeline.originMs(),
                    chargingTime,
                    timeline.feedMs(arrival.micros),
                    allocations(decision));
            wearables.carryOut(arrival.site, plan);
            if (decision.getPart() == decision.getParts() - 1) {
                decisions++;
                late += plan.cameAtMs() > plan.startAtMs() ? 1 : 0;
            }
        }
    }

    private static List<Allocation> allocations(AllocationDecision decision) {
        List<Allocation> allocations = new ArrayList<>(decision.getAllocations().size());
        decision.getAllocations().forEach(record -> allocations.add(OutputRecords.allocation(record)));
        return allocations;
    }

    /** For the sending thread. */
    LoadReport.Delivery delivery() {
        DoubleSummaryStatistics bits =
                wearables.deliveredBits().filter(own -> own > 0).summaryStatistics();
        return new LoadReport.Delivery(
                bits.getSum(), bits.getCount(), wearables.deliveredBits().count(), decisions, late);
    }
}
