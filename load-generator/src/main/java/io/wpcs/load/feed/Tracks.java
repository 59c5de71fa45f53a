package io.wpcs.load.feed;

import io.wpcs.load.world.Ranges;
import io.wpcs.load.world.Venue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * A trace as the channels of a world. Each of its sensors gives a track: its gains, round by round. The wearables take
 * the tracks in turn. The first on a track starts at its beginning and the others anywhere, and all turn back at its ends.
 */
public final class Tracks implements Venue {
    /** A sensor's silence is cut to this, since a longer one is a pause in the recording. */
    private static final long LONGEST_SILENCE_MS = 600_000;

    private static final double MOST_OFFSET_DB = 200;

    private final Map<String, Integer> accessPoints = new HashMap<>();
    private final List<List<float[]>> tracks = new ArrayList<>();

    /**
     * @param readings at least one, in any order
     * @param offsetDb added to every gain
     */
    public Tracks(List<Reading> readings, long roundLengthMs, double offsetDb) {
        Ranges.check("the gains' offset", offsetDb, -MOST_OFFSET_DB, MOST_OFFSET_DB);
        Map<String, List<Reading>> bySensor = new LinkedHashMap<>();
        readings.stream().sorted(Comparator.comparingLong(Reading::timeMs)).forEach(reading -> {
            accessPoints.putIfAbsent(reading.accessPointId(), accessPoints.size());
            bySensor.computeIfAbsent(reading.sensorId(), id -> new ArrayList<>())
                    .add(reading);
        });
        bySensor.values().forEach(own -> tracks.add(track(own, roundLengthMs, Math.pow(10, offsetDb / 10))));
    }

    /** A reading holds for its round, or for the sensor's usual interval if that is longer. A later one replaces it. */
    private List<float[]> track(List<Reading> readings, long roundLengthMs, double factor) {
        long heldRounds = Math.max(1, Math.round((double) usualIntervalMs(readings) / roundLengthMs));
        float[] silence = new float[accessPoints.size()];
        List<float[]> rounds = new ArrayList<>();
        long elapsedMs = 0;
        long beforeMs = readings.get(0).timeMs();
        for (Reading reading : readings) {
            elapsedMs += Math.min(reading.timeMs() - beforeMs, LONGEST_SILENCE_MS);
            beforeMs = reading.timeMs();
            int first = Math.toIntExact(elapsedMs / roundLengthMs);
            while (rounds.size() < first + heldRounds) {
                rounds.add(rounds.size() < first ? silence : silence.clone());
            }
            int column = Objects.requireNonNull(accessPoints.get(reading.accessPointId()));
            rounds.subList(first, rounds.size())
                    .forEach(gains -> gains[column] = (float) Math.min(1, factor * reading.channelGain()));
        }
        return rounds;
    }

    /** The median time from one reading to the next at the same access point. */
    private static long usualIntervalMs(List<Reading> readings) {
        Map<String, Long> latest = new HashMap<>();
        List<Long> intervals = new ArrayList<>();
        for (Reading reading : readings) {
            Long before = latest.put(reading.accessPointId(), reading.timeMs());
            if (before != null) {
                intervals.add(Math.min(reading.timeMs() - before, LONGEST_SILENCE_MS));
            }
        }
        Collections.sort(intervals);
        return intervals.isEmpty() ? 0 : intervals.get((intervals.size() - 1) / 2);
    }

    /** How many sensors the trace has. */
    public int sensors() {
        return tracks.size();
    }

    /** The length of the longest track. */
    public int rounds() {
        return tracks.stream().mapToInt(List::size).max().orElseThrow();
    }

    @Override
    public int accessPoints() {
        return accessPoints.size();
    }

    /** The round's length is the one that the tracks were made for. */
    @Override
    public Channels channels(int wearables, long roundLengthMs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        // A place beyond a track's length is on the way back.
        int[] places = new int[wearables];
        Arrays.setAll(
                places,
                i -> i < sensors()
                        ? 0
                        : random.nextInt(2 * tracks.get(i % sensors()).size()));
        return gains -> {
            for (int i = 0; i < wearables; i++) {
                List<float[]> track = tracks.get(i % sensors());
                int loop = 2 * track.size();
                float[] round = track.get(Math.min(places[i], loop - 1 - places[i]));
                System.arraycopy(round, 0, gains, i * round.length, round.length);
                places[i] = (places[i] + 1) % loop;
            }
        };
    }
}
