package io.wpcs.operations.replay;

import io.wpcs.planner.Round;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the sensors of an access point's round in its round just before. */
final class RoundSequence {
    private List<String> lastIds = List.of();
    private long lastEnd;

    /** Takes the next round, and gives each sensor's place in the last one; −1 if it was not in it, or after a gap. */
    int[] placesBefore(Round round) {
        List<String> ids = IntStream.range(0, round.reports().size())
                .mapToObj(round.reports()::sensorId)
                .toList();
        List<String> before = round.start() == lastEnd ? lastIds : List.of();
        lastIds = ids;
        lastEnd = round.end();
        if (ids.equals(before)) {
            return IntStream.range(0, ids.size()).toArray();
        }
        Map<String, Integer> places = new HashMap<>(2 * before.size());
        for (int i = 0; i < before.size(); i++) {
            places.put(before.get(i), i);
        }
        return ids.stream().mapToInt(id -> places.getOrDefault(id, -1)).toArray();
    }
}
