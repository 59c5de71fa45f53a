package io.wpcs.benchmarks.city;

import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.Scenario;
import io.wpcs.pipeline.settings.RoundRules;

/** A size of city. Its access points are its own, whatever ran before. */
record City(int accessPoints, int sensors, boolean announced) {
    static final long ROUND_LENGTH_MS = RoundRules.DEFAULT.roundLengthMs();

    private static final int SENSORS = 100;
    private static final long SEED = 1;

    static City of(int wearables, boolean announced) {
        return new City(Math.max(1, wearables / SENSORS), SENSORS, announced);
    }

    int wearables() {
        return accessPoints * sensors;
    }

    String idPrefix() {
        return accessPoints + "x" + sensors + "-";
    }

    Feed feed(long rounds) {
        return new Scenario(Scenario.Preset.CITY, accessPoints, sensors, rounds, SEED, announced).feed(ROUND_LENGTH_MS);
    }
}
