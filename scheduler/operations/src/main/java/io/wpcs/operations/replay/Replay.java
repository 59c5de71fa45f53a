package io.wpcs.operations.replay;

import io.wpcs.operations.Deployment;
import io.wpcs.operations.history.MemoryTrail;
import io.wpcs.operations.history.Prelude;
import io.wpcs.operations.history.RecordedRound;
import io.wpcs.operations.history.RoundHead;
import io.wpcs.operations.history.RoundReader;
import io.wpcs.operations.history.SettingsChange;
import io.wpcs.operations.history.TimeRange;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Sensor;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Ids;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over recorded rounds, which solves each again under every one of some changes to its settings.
 *
 * <p>In the closed loop, the reports answer the recorded decisions and no others. So each round is planned from the
 * recorded memory, as if the change had been made just then, and no changed plan is carried into the next round.
 */
public final class Replay {
    /** An access point's settings that decide which reports make a round. */
    public static final Set<String> MEMBERSHIP_KEYS =
            Set.of("roundLengthMs", "roundOffsetMs", "defaultProfile", "ignoreExpectedSensors");

    private static final int MAX_REMEMBERED_SETTINGS = 10_000;

    private final Planner planner;
    private final List<SettingsChange> changes;
    private final RunningTotals recorded = new RunningTotals();
    private final List<RunningTotals> replayed;
    private final IdentityHashMap<AppliedSettings, List<AppliedSettings>> changedSettings = new IdentityHashMap<>();
    private final Map<String, Course> courses = new HashMap<>();
    private long withoutReports;
    private long withoutDecision;
    private long withoutMemory;
    private long beamsOff;
    private long unsolved;

    /**
     * The outcome.
     *
     * @param replayed one for each change
     * @param withoutReports rounds that are left out, since the feedback no longer has exactly their reports
     * @param withoutDecision rounds whose decision is gone, and was found again under the recorded settings
     * @param withoutMemory closed-loop rounds for which the scheduler's own memory could not be built again
     * @param beamsOff rounds whose beams were off, and stay so under any change
     * @param unsolved times that the optimizer failed, so that a replayed round served nobody
     */
    public record Result(
            Totals recorded,
            List<Totals> replayed,
            long withoutReports,
            long withoutDecision,
            long withoutMemory,
            long beamsOff,
            long unsolved) {}

    /** What is carried from an access point's round to its next. */
    private final class Course {
        private final MemoryTrail trail = new MemoryTrail(planner);
        private final RoundSequence sequence = new RoundSequence();
        private final WaitsAndPlans asRecorded = new WaitsAndPlans(recorded);
        private final List<WaitsAndPlans> asReplayed =
                replayed.stream().map(WaitsAndPlans::new).toList();
        private final List<Memory> memories = new ArrayList<>(Collections.nCopies(changes.size(), Memory.NONE));
    }

    public Replay(Planner planner, List<SettingsChange> changes) {
        this.planner = planner;
        this.changes = changes;
        this.replayed = changes.stream().map(change -> new RunningTotals()).toList();
    }

    /**
     * Replays the rounds that start in a range.
     *
     * @param accessPointId null for all
     * @param progress takes the share that is done
     * @throws UnreplayableException if a change would have altered a round's sensors
     */
    public Result run(Deployment deployment, @Nullable String accessPointId, TimeRange range, DoubleConsumer progress) {
        try (RoundReader reader = new RoundReader(deployment);
                SecondThread solver = new SecondThread()) {
            RoundReader.Selection selection =
                    new RoundReader.Selection(accessPointId, range::contains, range.earliestOutputMs(), true);
            Map<String, RoundHead> first = new HashMap<>();
            if (range.sinceMs() > 0) {
                reader.heads(selection, head -> first.putIfAbsent(head.accessPointId(), head));
            }
            reader.read(
                    selection, Prelude.find(deployment, first.values(), Long.MAX_VALUE), new RoundReader.Listener() {
                        @Override
                        public void round(RecordedRound round) {
                            solver.add(round.head().sensors(), () -> add(round));
                        }

                        @Override
                        public void prelude(RecordedRound round) {
                            solver.add(
                                    round.head().sensors(),
                                    () -> courseOf(round).trail.next(round));
                        }

                        @Override
                        public void endOfPartition() {
                            solver.add(0, courses::clear);
                        }

                        @Override
                        public void progress(double share) {
                            progress.accept(share);
                        }
                    });
            solver.finish();
        }
        return result();
    }

    Result result() {
        return new Result(
                recorded.totals(),
                replayed.stream().map(RunningTotals::totals).toList(),
                withoutReports,
                withoutDecision,
                withoutMemory,
                beamsOff,
                unsolved);
    }

    void add(RecordedRound found) {
        Course course = courseOf(found);
        MemoryTrail.Step step = course.trail.next(found);
        Round round = found.round();
        beamsOff += round != null && found.head().beamsOff() ? 1 : 0;
        if (round == null) {
            withoutReports++;
        } else if (step == null) {
            addPerRound(found, round, course);
        } else {
            addInLoop(found, round, step);
        }
    }

    private Course courseOf(RecordedRound round) {
        return courses.computeIfAbsent(round.head().accessPointId(), id -> new Course());
    }

    private void addInLoop(RecordedRound found, Round round, MemoryTrail.Step step) {
        RoundHead head = found.head();
        withoutMemory += step.own() ? 0 : 1;
        withoutDecision += found.allocations() == null ? 1 : 0;
        recorded.addRound(head.reward(), head.energySpent(), head.sensors(), head.served());
        recorded.addData(sensedBits(
                Objects.requireNonNullElse(found.allocations(), step.plan().allocations())));
        recorded.addLoopRound(head.delivered(), true);
        List<AppliedSettings> variants = variantsOf(head.settings());
        for (int i = 0; i < variants.size(); i++) {
            Round changed = under(variants.get(i), round, head);
            boolean unchanged = changed.settings().equals(head.settings());
            Plan plan = unchanged ? step.plan() : planner.plan(changed, step.before());
            unsolved += plan.isUnsolved() ? 1 : 0;
            replayed.get(i).addRound(plan.reward(), plan.energySpent(), head.sensors(), plan.selected());
            replayed.get(i).addData(sensedBits(plan.allocations()));
            replayed.get(i).addLoopRound(head.delivered(), unchanged && step.own());
        }
    }

    private static double sensedBits(List<Allocation> allocations) {
        return allocations.stream().mapToDouble(Allocation::sensedBits).sum();
    }

    private static Round under(AppliedSettings settings, Round round, RoundHead head) {
        Round changed = new Round(round.accessPointId(), round.start(), round.end(), settings, round.reports());
        return head.beamsOff() ? changed.unpowered() : changed;
    }

    private void addPerRound(RecordedRound found, Round round, Course course) {
        RoundHead head = found.head();
        int[] placesBefore = course.sequence.placesBefore(round);
        List<Sensor> sensors = round.sensors();
        recorded.addRound(head.reward(), head.energySpent(), head.sensors(), head.served());
        course.asRecorded.add(round, sensors, decisionOf(found, round), placesBefore);

        List<AppliedSettings> variants = variantsOf(head.settings());
        for (int i = 0; i < variants.size(); i++) {
            Round changed = under(variants.get(i), round, head);
            checkHarvesters(changed, sensors);
            Plan plan = planner.plan(changed, course.memories.get(i));
            unsolved += plan.isUnsolved() ? 1 : 0;
            replayed.get(i).addRound(plan.reward(), plan.energySpent(), head.sensors(), plan.selected());
            course.memories.set(i, plan.memory());
            course.asReplayed.get(i).add(changed, sensors, plan.allocations(), placesBefore);
        }
    }

    private List<Allocation> decisionOf(RecordedRound found, Round round) {
        if (found.allocations() != null) {
            return found.allocations();
        }
        if (found.head().unsolved()) {
            return List.of();
        }
        withoutDecision++;
        return planner.plan(round, Memory.NONE).allocations();
    }

    private List<AppliedSettings> variantsOf(AppliedSettings settings) {
        if (changedSettings.size() > MAX_REMEMBERED_SETTINGS) {
            changedSettings.clear();
        }
        return changedSettings.computeIfAbsent(
                settings,
                then -> changes.stream()
                        .map(change -> apply(change, then.values()))
                        .toList());
    }

    private static AppliedSettings apply(SettingsChange change, Map<String, Object> then) {
        Map<String, Object> now = change.applyTo(then);
        for (String key : MEMBERSHIP_KEYS) {
            if (!Objects.equals(then.get(key), now.get(key))) {
                throw new UnreplayableException(
                        key, "it decides which reports make a round, and was " + then.getOrDefault(key, "unset"));
            }
        }
        if (then.containsKey("horizonMs") != now.containsKey("horizonMs")) {
            throw new UnreplayableException(
                    "replay cannot turn the closed loop on or off with horizonMs: the recorded stores and counters"
                            + " answer the recorded decisions. 'wpcs simulate' compares the two planners on devices that react");
        }
        try {
            return AppliedSettings.of(now);
        } catch (IllegalArgumentException e) {
            throw new UnreplayableException("replay cannot make that change to a recorded round: " + e.getMessage());
        }
    }

    private static void checkHarvesters(Round changed, List<Sensor> sensors) {
        if (changed.accessPoint().beams() == 0 && sensors.stream().anyMatch(sensor -> sensor.harvester() != null)) {
            throw new UnreplayableException(
                    "beams",
                    "with none, " + Ids.quote(changed.accessPointId())
                            + " would reject its sensors that have a harvester");
        }
    }
}
