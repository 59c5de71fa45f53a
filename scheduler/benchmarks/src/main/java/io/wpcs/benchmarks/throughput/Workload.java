package io.wpcs.benchmarks.throughput;

import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.Scenario;
import io.wpcs.planner.AppliedSettings;

/**
 * The stream that every contender gets, cut into passes of whole rounds.
 *
 * @param rounds of each access point in one pass
 * @param originMs when the first round starts; the last has ended before the benchmark begins
 */
record Workload(int accessPoints, int rounds, int passes, long originMs) {
    static final int SENSORS = 100;

    static final long ROUND_LENGTH_MS = AppliedSettings.DEFAULT.grid().lengthMs();
    /** Every round is completed by expectedSensors. A stall while the backlog is written must not close one early. */
    static final long IDLE_TIMEOUT_MS = 600_000;

    private static final long SEED = 1;

    /** With at least this many events in a pass. */
    static Workload of(int accessPoints, long events, int passes) {
        int rounds = Math.toIntExact((events - 1) / ((long) accessPoints * SENSORS) + 1);
        long firstRound = System.currentTimeMillis() / ROUND_LENGTH_MS - (long) rounds * passes - 1;
        return new Workload(accessPoints, rounds, passes, firstRound * ROUND_LENGTH_MS);
    }

    long decisions() {
        return (long) accessPoints * rounds;
    }

    long events() {
        return decisions() * SENSORS;
    }

    Feed feed() {
        return new Scenario(Scenario.Preset.PAPER, accessPoints, SENSORS, (long) rounds * passes, SEED, true)
                .feed(ROUND_LENGTH_MS);
    }
}
