package io.wpcs.operations.explain;

import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.explain.SensorSearch.Sighting;
import io.wpcs.operations.history.Prelude;
import io.wpcs.operations.history.RecordedRound;
import io.wpcs.operations.history.RoundHead;
import io.wpcs.operations.history.RoundReader;
import io.wpcs.operations.history.TimeRange;
import io.wpcs.planner.Planner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a sensor's recent decisions, and reads their rounds back to say what it reported and what it would have needed. */
public final class Explainer {
    /** How far back in the feedback it goes for a memory, unless a time is named. That takes some seconds. */
    private static final long MAX_PRELUDE_RECORDS = 2_000_000;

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
        Map<Sighting, Explanation.Round> explained = new HashMap<>();
        try (TopicReader reader = deployment.reader();
                RoundReader rounds = new RoundReader(deployment)) {
            sightings = search.sightings(reader, rounds);
            rejections = search.rejections(reader);
            sightings.stream()
                    .collect(Collectors.groupingBy(Sighting::accessPointId))
                    .values()
                    .forEach(seen -> readBack(rounds, question, seen, explained));
        }
        List<Explanation.Round> told = sightings.stream()
                .flatMap(seen ->
                        Stream.ofNullable(explained.getOrDefault(seen, SensorCourse.withoutReports(seen, null))))
                .toList();
        return new Explanation(question.sensorId(), told, rejections, sharedBy(told), search.searchedSinceMs());
    }

    /** @param seen at one access point, oldest first */
    private void readBack(
            RoundReader reader, Question question, List<Sighting> seen, Map<Sighting, Explanation.Round> explained) {
        NavigableMap<Long, Sighting> byStart = new TreeMap<>();
        seen.forEach(sighting -> byStart.put(sighting.start(), sighting));
        String id = seen.get(0).accessPointId();
        long sinceMs = seen.stream().mapToLong(Sighting::writtenAtMs).min().orElseThrow() - RoundReader.STAMP_SLACK_MS;
        // In the closed loop, the rounds between them are part of the memory too.
        List<RoundHead> inLoop = new ArrayList<>();
        reader.heads(
                new RoundReader.Selection(
                        id, start -> start >= byStart.firstKey() && start <= byStart.lastKey(), sinceMs, false),
                head -> {
                    if (head.isInLoop()) {
                        inLoop.add(head);
                    }
                });
        Set<Long> starts = new HashSet<>(byStart.keySet());
        inLoop.forEach(head -> starts.add(head.start()));
        Prelude prelude = Prelude.find(
                deployment,
                inLoop.stream().limit(1).toList(),
                question.range().equals(TimeRange.ALL) ? MAX_PRELUDE_RECORDS : Long.MAX_VALUE);
        SensorCourse course = new SensorCourse(question.sensorId(), planner);
        reader.read(
                new RoundReader.Selection(id, starts::contains, sinceMs, !inLoop.isEmpty()),
                prelude,
                new RoundReader.Listener() {
                    @Override
                    public void round(RecordedRound round) {
                        Sighting sighting = byStart.get(round.head().start());
                        Explanation.Round told = course.next(round, sighting);
                        if (told != null) {
                            explained.put(sighting, told);
                        }
                    }

                    @Override
                    public void prelude(RecordedRound round) {
                        course.next(round, null);
                    }
                });
    }

    /** One access point's rounds never overlap, so any two that do are of different ones. */
    private static List<String> sharedBy(List<Explanation.Round> rounds) {
        return rounds.stream()
                .filter(one -> rounds.stream()
                                .filter(other ->
                                        one.roundStart() < other.roundEnd() && other.roundStart() < one.roundEnd())
                                .count()
                        > 1)
                .map(Explanation.Round::accessPointId)
                .distinct()
                .sorted()
                .toList();
    }
}
