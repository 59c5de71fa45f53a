package io.wpcs.operations.explain;

import static java.util.Objects.requireNonNull;

import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.explain.Explanation.Outcome;
import io.wpcs.operations.explain.SensorSearch.Sighting;
import io.wpcs.operations.history.RecordedRound;
import io.wpcs.operations.history.RoundHead;
import io.wpcs.operations.history.RoundReader;
import io.wpcs.operations.history.TimeRange;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Sensor;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a sensor's recent decisions, and reads their rounds back to say what it reported and what it would have needed. */
public final class Explainer {
    private static final double DBM_OF_A_WATT = 30;

    private final Deployment deployment;
    private final Planner planner;

    /**
     * What to explain.
     *
     * @param accessPointId null for all
     * @param rounds how many; those of other access points that overlap them come on top
     */
    public record Question(String sensorId, @Nullable String accessPointId, int rounds, TimeRange range) {}

    public Explainer(Deployment deployment, Planner planner) {
        this.deployment = deployment;
        this.planner = planner;
    }

    public Explanation explain(Question question) {
        SensorSearch search = new SensorSearch(deployment, question);
        List<Sighting> sightings;
        List<Explanation.Rejection> rejections;
        try (TopicReader reader = deployment.reader()) {
            sightings = search.sightings(reader);
            rejections = search.rejections(reader);
        }
        Map<Sighting, Explanation.Round> explained = new HashMap<>();
        try (RoundReader reader = new RoundReader(deployment)) {
            sightings.stream()
                    .collect(Collectors.groupingBy(Sighting::accessPointId))
                    .forEach((id, seen) -> readBack(reader, id, seen, explained));
        }
        return new Explanation(
                question.sensorId(),
                sightings.stream()
                        .map(seen -> explained.computeIfAbsent(seen, alone -> withoutReports(alone, null)))
                        .toList(),
                rejections,
                sharedBy(sightings),
                search.searchedSinceMs());
    }

    private void readBack(
            RoundReader reader, String accessPointId, List<Sighting> seen, Map<Sighting, Explanation.Round> explained) {
        Map<Long, Sighting> byStart = new HashMap<>();
        seen.forEach(sighting -> byStart.put(sighting.start(), sighting));
        long sinceMs = seen.stream().mapToLong(Sighting::writtenAtMs).min().orElseThrow() - RoundReader.STAMP_SLACK_MS;
        reader.read(new RoundReader.Selection(accessPointId, byStart::containsKey, sinceMs, false), round -> {
            Sighting sighting = requireNonNull(byStart.get(round.head().start()));
            explained.put(sighting, explain(sighting, round));
        });
    }

    private Explanation.Round explain(Sighting seen, RecordedRound recorded) {
        Round round = recorded.round();
        List<Sensor> sensors = round == null ? List.of() : round.sensors();
        int place = sensors.stream()
                .map(Sensor::sensorId)
                .toList()
                .indexOf(seen.allocation().sensorId());
        if (round == null || place < 0) {
            return withoutReports(seen, recorded.head());
        }
        AccessPoint accessPoint = round.accessPoint();
        Outcome outcome = outcome(seen, recorded.head());
        double gain = sensors.get(place).channelGain();
        OptionalDouble needed = outcome == Outcome.SERVED || outcome == Outcome.UNSOLVED
                ? OptionalDouble.empty()
                : NeededGain.decibels(planner, round, place);
        return new Explanation.Round(
                seen.accessPointId(),
                seen.start(),
                seen.end(),
                outcome,
                seen.lambda(),
                seen.allocation(),
                gain,
                gain > 0 ? decibels(gain) : null,
                accessPoint.fadeMarginDb(),
                outcome == Outcome.OUT_OF_REACH && gain > 0 ? strongestInputDbm(accessPoint, gain) : null,
                needed.isPresent() ? needed.getAsDouble() : null);
    }

    private static Explanation.Round withoutReports(Sighting seen, @Nullable RoundHead head) {
        return new Explanation.Round(
                seen.accessPointId(),
                seen.start(),
                seen.end(),
                outcome(seen, head),
                seen.lambda(),
                seen.allocation(),
                null,
                null,
                null,
                null,
                null);
    }

    private static Outcome outcome(Sighting seen, @Nullable RoundHead head) {
        Allocation allocation = seen.allocation();
        if (allocation.sensedBits() > 0) {
            return Outcome.SERVED;
        }
        if (head != null && head.unsolved()) {
            return Outcome.UNSOLVED;
        }
        if (head != null && head.settings().accessPoint().powerBudget() == 0) {
            return Outcome.NO_BUDGET;
        }
        if (allocation.outOfReach()) {
            return Outcome.OUT_OF_REACH;
        }
        return allocation.priority() > 0 ? Outcome.OUTBID : Outcome.NOT_WORTH_THE_ENERGY;
    }

    private static double strongestInputDbm(AccessPoint accessPoint, double gain) {
        double watts = Math.min(accessPoint.powerBudget() / accessPoint.beams(), accessPoint.maxBeamPower());
        return decibels(gain) + decibels(watts) + DBM_OF_A_WATT - accessPoint.fadeMarginDb();
    }

    private static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }

    /** One access point's rounds never overlap, so any two that do are of different ones. */
    private static List<String> sharedBy(List<Sighting> sightings) {
        return sightings.stream()
                .filter(one -> sightings.stream()
                                .filter(other -> one.start() < other.end() && other.start() < one.end())
                                .count()
                        > 1)
                .map(Sighting::accessPointId)
                .distinct()
                .sorted()
                .toList();
    }
}
