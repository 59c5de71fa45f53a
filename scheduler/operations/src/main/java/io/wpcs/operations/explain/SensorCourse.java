package io.wpcs.operations.explain;

import static java.util.Objects.requireNonNullElse;

import io.wpcs.operations.explain.Explanation.Outcome;
import io.wpcs.operations.explain.SensorSearch.Sighting;
import io.wpcs.operations.history.MemoryTrail;
import io.wpcs.operations.history.MemoryTrail.Step;
import io.wpcs.operations.history.RecordedRound;
import io.wpcs.operations.history.RoundHead;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Sensor;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import io.wpcs.planner.loop.SensorMemories;
import io.wpcs.records.OutputRecords;
import io.wpcs.records.StoreReading;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows a sensor through one access point's recorded rounds, in order, and explains those in which it was sighted. */
final class SensorCourse {
    private static final double DBM_OF_A_WATT = 30;

    private final String sensorId;
    private final Planner planner;
    private final MemoryTrail trail;
    private @Nullable StoreReading lastReading;

    SensorCourse(String sensorId, Planner planner) {
        this.sensorId = sensorId;
        this.planner = planner;
        this.trail = new MemoryTrail(planner);
    }

    /** Takes the next round. Null unless the sensor was sighted in it, and it is known what it got. */
    Explanation.@Nullable Round next(RecordedRound recorded, @Nullable Sighting seen) {
        Step step = trail.next(recorded);
        Round round = recorded.round();
        if (round == null || !round.reports().contains(sensorId)) {
            return seen == null ? null : withoutReports(seen, recorded.head());
        }
        int place = IntStream.range(0, round.reports().size())
                .filter(row -> round.reports().sensorId(row).equals(sensorId))
                .findFirst()
                .orElseThrow();
        StoreReading before = lastReading;
        lastReading = step == null ? null : StoreReading.of(round.reports(), place);
        Allocation allocation = seen == null ? null : allocation(seen, recorded, step);
        if (seen == null || allocation == null) {
            return null;
        }
        Sensor sensor = round.sensors().get(place);
        double gain = sensor.channelGain();
        AccessPoint accessPoint = round.accessPoint();
        Outcome outcome = outcome(allocation, recorded.head(), step != null && isOutOfReach(accessPoint, sensor));
        OptionalDouble needed = needed(outcome, round, place, step);
        return new Explanation.Round(
                seen.accessPointId(),
                seen.start(),
                seen.end(),
                outcome,
                seen.lambda(),
                allocation,
                gain,
                gain > 0 ? decibels(gain) : null,
                accessPoint.fadeMarginDb(),
                outcome == Outcome.OUT_OF_REACH && gain > 0
                        ? decibels(strongestInput(accessPoint, gain)) + DBM_OF_A_WATT
                        : null,
                needed.isPresent() ? needed.getAsDouble() : null,
                step == null
                        ? null
                        : inLoop(seen, recorded.head(), step, sensor, StoreReading.of(round.reports(), place), before));
    }

    /** Null if no decision lists it either. */
    static Explanation.@Nullable Round withoutReports(Sighting seen, @Nullable RoundHead head) {
        if (seen.listed() == null) {
            return null;
        }
        Allocation allocation = OutputRecords.allocation(seen.listed());
        return new Explanation.Round(
                seen.accessPointId(),
                seen.start(),
                seen.end(),
                outcome(allocation, head, false),
                seen.lambda(),
                allocation,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** As the decision has it, or as it was made again where it is gone. Null if neither is possible. */
    private @Nullable Allocation allocation(Sighting seen, RecordedRound recorded, @Nullable Step step) {
        if (seen.listed() != null) {
            return OutputRecords.allocation(seen.listed());
        }
        List<Allocation> decided = step != null && step.own() ? step.plan().allocations() : recorded.allocations();
        return decided == null
                ? null
                : decided.stream()
                        .filter(one -> one.sensorId().equals(sensorId))
                        .findFirst()
                        .orElse(new Allocation(sensorId, 0, 0, 1, 0, 0, 0, 0, 0, 0));
    }

    private OptionalDouble needed(Outcome outcome, Round round, int place, @Nullable Step step) {
        if (outcome == Outcome.SERVED || outcome == Outcome.CHARGING || outcome == Outcome.UNSOLVED) {
            return OptionalDouble.empty();
        }
        if (step == null) {
            return NeededGain.decibels(planner, round, place);
        }
        return step.own() ? NeededGain.forASlot(planner, round, step.before(), place) : OptionalDouble.empty();
    }

    private Explanation.InLoop inLoop(
            Sighting seen,
            RoundHead head,
            Step step,
            Sensor sensor,
            StoreReading reading,
            @Nullable StoreReading before) {
        SensorMemories.Estimate estimate = step.own()
                ? step.plan().memory().sensors().estimates(List.of(sensorId)).get(sensorId)
                : null;
        Double stored = reading.storedEnergy();
        if (stored == null && seen.listed() != null) {
            stored = seen.listed().getStoredEnergy();
        } else if (stored == null && estimate != null) {
            stored = estimate.storedEnergy();
        }
        RoundHead.Delivered delivered = head.delivered();
        return new Explanation.InLoop(
                stored,
                reading.storedEnergy() != null,
                reading.storage(),
                reading.reserveEnergy(),
                requireNonNullElse(stored, Double.NaN) < reading.reserveEnergy(),
                reading.deliveredSince(before),
                estimate == null
                        ? null
                        : new Explanation.Belief(
                                sensor.utilityWeight() * Math.log1p(estimate.recentData()), estimate.harvestShare()),
                delivered == null ? null : delivered.reward(),
                delivered != null && delivered.memoryLost());
    }

    private static Outcome outcome(Allocation allocation, @Nullable RoundHead head, boolean tooFar) {
        if (allocation.sensedBits() > 0) {
            return Outcome.SERVED;
        }
        if (!allocation.charging().isEmpty()) {
            return Outcome.CHARGING;
        }
        if (head != null && head.unsolved()) {
            return Outcome.UNSOLVED;
        }
        if (head != null && head.settings().accessPoint().powerBudget() == 0) {
            return head.beamsOff() ? Outcome.BEAMS_OFF : Outcome.NO_BUDGET;
        }
        if (tooFar || allocation.outOfReach()) {
            return Outcome.OUT_OF_REACH;
        }
        if (head != null && head.isInLoop()) {
            return Outcome.ASLEEP;
        }
        return allocation.priority() > 0 ? Outcome.OUTBID : Outcome.NOT_WORTH_THE_ENERGY;
    }

    private static boolean isOutOfReach(AccessPoint accessPoint, Sensor sensor) {
        double input = strongestInput(accessPoint, sensor.channelGain());
        return input == 0 || (sensor.harvester() != null && sensor.harvester().output(input) == 0);
    }

    /** In W. */
    private static double strongestInput(AccessPoint accessPoint, double gain) {
        double watts = Math.min(accessPoint.powerBudget() / accessPoint.beams(), accessPoint.maxBeamPower());
        return gain * watts * Math.pow(10, -accessPoint.fadeMarginDb() / 10);
    }

    private static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
