package io.wpcs.benchmarks.city;

import io.wpcs.load.LoadReport;
import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.Scenario;
import io.wpcs.planner.AppliedSettings;

/** A size of city. Its access points are its own, whatever ran before. */
record City(int accessPoints, int sensors, boolean announced, Reports reports) {
    static final long ROUND_LENGTH_MS = AppliedSettings.DEFAULT.grid().lengthMs();

    private static final int SENSORS = 100;
    private static final long SEED = 1;

    /** What the wearables send. */
    enum Reports {
        /** Every constant, under the paper's model. */
        FULL,
        /** A profile's name, under the paper's model. */
        SHORT,
        /** A profile's name, for real harvesters that are charged in slots. */
        SLOTS,
        /** A profile's name, a store and a counter, in batches, from wearables that carry out the closed loop's plans. */
        LOOP
    }

    static City of(int wearables, boolean announced, Reports reports) {
        return new City(Math.max(1, wearables / SENSORS), SENSORS, announced, reports);
    }

    int wearables() {
        return accessPoints * sensors;
    }

    boolean inLoop() {
        return reports == Reports.LOOP;
    }

    int reportsInARecord() {
        return inLoop() ? sensors : 1;
    }

    /** The share of the rounds whose decision was read before its plan was to start. Only a hall always has a round. */
    double onTime(LoadReport report, long rounds) {
        return (double) report.outcome().onTime()
                / (inLoop()
                        ? rounds * accessPoints
                        : Math.max(1, report.outcome().decisions()));
    }

    String idPrefix() {
        return accessPoints + "x" + sensors + "-";
    }

    Feed feed(long rounds) {
        Scenario.Preset preset = switch (reports) {
            case FULL, SHORT -> Scenario.Preset.CITY;
            case SLOTS -> Scenario.Preset.HARDWARE;
            case LOOP -> Scenario.Preset.LOOP;
        };
        return new Scenario(preset, accessPoints, sensors, rounds, SEED, announced, reports != Reports.FULL, inLoop())
                .feed(ROUND_LENGTH_MS);
    }
}
