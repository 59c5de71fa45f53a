package io.wpcs.operations.replay;

import io.wpcs.operations.Deployment;
import io.wpcs.operations.history.RecordedRound;
import io.wpcs.operations.history.RoundHead;
import io.wpcs.operations.history.RoundReader;
import io.wpcs.operations.history.SettingValues;
import io.wpcs.operations.history.SettingsChange;
import io.wpcs.operations.history.TimeRange;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Solution;
import io.wpcs.optimizer.WarmStart;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.Ids;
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

/** One pass over recorded rounds, which solves each again under every one of some changes to its settings. */
public final class Replay {
    /** An access point's settings that decide which reports make a round. */
    public static final Set<String> MEMBERSHIP_KEYS =
            Set.of("roundLengthMs", "roundOffsetMs", "defaultProfile", "ignoreExpectedSensors");

    private static final int MAX_REMEMBERED_SETTINGS = 10_000;

    private final Optimizer optimizer;
    private final List<SettingsChange> changes;
    private final Tally recorded = new Tally();
    private final List<Tally> replayed;
    private final IdentityHashMap<AppliedSettings, List<AccessPoint>> changedSettings = new IdentityHashMap<>();
    private final Map<String, Course> courses = new HashMap<>();
    private long withoutReports;
    private long withoutDecision;
    private long unsolved;

    /**
     * The outcome.
     *
     * @param replayed one for each change
     * @param withoutReports rounds that are left out, since the feedback no longer has exactly their reports
     * @param withoutDecision rounds whose decision is gone, and was found again under the recorded settings
     * @param unsolved times that the optimizer failed, so that a replayed round served nobody
     */
    public record Result(
            Totals recorded, List<Totals> replayed, long withoutReports, long withoutDecision, long unsolved) {}

    /** What is carried from an access point's round to its next. */
    private final class Course {
        private final RoundSequence sequence = new RoundSequence();
        private final SensorFortunes asRecorded = new SensorFortunes(recorded);
        private final List<SensorFortunes> asReplayed =
                replayed.stream().map(SensorFortunes::new).toList();
        private final List<WarmStart> starts = new ArrayList<>(Collections.nCopies(changes.size(), WarmStart.NONE));
    }

    public Replay(Optimizer optimizer, List<SettingsChange> changes) {
        this.optimizer = optimizer;
        this.changes = changes;
        this.replayed = changes.stream().map(change -> new Tally()).toList();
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
            reader.read(
                    new RoundReader.Selection(accessPointId, range::contains, range.earliestOutputMs(), true),
                    new RoundReader.Listener() {
                        @Override
                        public void round(RecordedRound round) {
                            solver.add(round.head().sensors(), () -> add(round));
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
                replayed.stream().map(Tally::totals).toList(),
                withoutReports,
                withoutDecision,
                unsolved);
    }

    void add(RecordedRound round) {
        RoundHead head = round.head();
        if (round.sensors().isEmpty()) {
            withoutReports++;
            return;
        }
        Course course = courses.computeIfAbsent(head.accessPointId(), id -> new Course());
        int[] placesBefore = course.sequence.placesBefore(round);
        recorded.addRound(head.reward(), head.energySpent(), head.sensors(), head.served());
        course.asRecorded.add(round, head.settings().accessPoint(), decisionOf(round), placesBefore);

        List<AccessPoint> variants = variantsOf(head.settings());
        for (int i = 0; i < variants.size(); i++) {
            checkHarvesters(variants.get(i), round);
            Solution solution = solve(variants.get(i), round.sensors(), course.starts.get(i));
            if (solution == null) {
                unsolved++;
                replayed.get(i).addRound(0, 0, head.sensors(), 0);
            } else {
                replayed.get(i)
                        .addRound(solution.reward(), solution.energySpent(), head.sensors(), solution.selected());
            }
            course.starts.set(i, solution == null ? WarmStart.NONE : solution.warmStart());
            course.asReplayed.get(i).add(round, variants.get(i), allocations(solution), placesBefore);
        }
    }

    private List<Allocation> decisionOf(RecordedRound round) {
        if (!round.allocations().isEmpty() || round.head().unsolved()) {
            return round.allocations();
        }
        withoutDecision++;
        return allocations(solve(round.head().settings().accessPoint(), round.sensors(), WarmStart.NONE));
    }

    private List<AccessPoint> variantsOf(AppliedSettings settings) {
        if (changedSettings.size() > MAX_REMEMBERED_SETTINGS) {
            changedSettings.clear();
        }
        return changedSettings.computeIfAbsent(
                settings,
                then -> changes.stream()
                        .map(change -> apply(change, SettingValues.of(then)))
                        .toList());
    }

    private static AccessPoint apply(SettingsChange change, Map<String, Object> then) {
        Map<String, Object> now = change.applyTo(then);
        for (String key : MEMBERSHIP_KEYS) {
            if (!Objects.equals(then.get(key), now.get(key))) {
                throw new UnreplayableException(
                        key, "it decides which reports make a round, and was " + then.getOrDefault(key, "unset"));
            }
        }
        return SettingValues.apply(now).accessPoint();
    }

    private static void checkHarvesters(AccessPoint accessPoint, RecordedRound round) {
        if (accessPoint.beams() == 0
                && round.head().settings().accessPoint().beams() > 0
                && round.sensors().stream().anyMatch(sensor -> sensor.harvester() != null)) {
            throw new UnreplayableException(
                    "beams",
                    "with none, " + Ids.quote(round.head().accessPointId())
                            + " would reject its sensors that have a harvester");
        }
    }

    /** As in the scheduler, a round on which the optimizer fails serves nobody, and the others go on. */
    private @Nullable Solution solve(AccessPoint accessPoint, List<Sensor> sensors, WarmStart start) {
        try {
            return optimizer.solve(accessPoint, sensors, start);
        } catch (RuntimeException failure) {
            return start.equals(WarmStart.NONE) ? null : solve(accessPoint, sensors, WarmStart.NONE);
        }
    }

    private static List<Allocation> allocations(@Nullable Solution solution) {
        return solution == null ? List.of() : solution.allocations();
    }
}
