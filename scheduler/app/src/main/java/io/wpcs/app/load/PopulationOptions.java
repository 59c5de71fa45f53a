package io.wpcs.app.load;

import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a synthetic population. */
final class PopulationOptions {
    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description =
                    "paper (fixed sensors; the default), city (wearables that walk between cells), hardware (that city with real harvesters, beams and short reports), or loop (halls of wearables that store energy and carry out the decisions).")
    private Scenario.Preset preset = Scenario.Preset.PAPER;

    @Option(names = "--access-points", paramLabel = "N", description = "Number of access points. Default: 10.")
    private int accessPoints = 10;

    @Option(names = "--sensors", paramLabel = "M", description = "Sensors for each access point. Default: 20.")
    private int sensors = 20;

    @Option(names = "--rounds", paramLabel = "K", description = "Rounds for each access point. Default: until stopped.")
    private @Nullable Long rounds;

    @Option(
            names = "--no-expected-sensors",
            description = "Leave out expectedSensors, so that rounds wait for their deadline.")
    private boolean unannounced;

    @Option(names = "--short-reports", description = "Name a profile in each report, in place of its constants.")
    private boolean shortReports;

    @Option(names = "--batches", description = "Scan each access point's sensors at once, and send them as one batch.")
    private boolean batches;

    boolean reacts() {
        return preset == Scenario.Preset.LOOP;
    }

    Scenario scenario(long seed) {
        return new Scenario(
                preset,
                accessPoints,
                sensors,
                rounds == null ? Feed.ENDLESS : rounds,
                seed,
                !unannounced,
                shortReports,
                batches);
    }
}
