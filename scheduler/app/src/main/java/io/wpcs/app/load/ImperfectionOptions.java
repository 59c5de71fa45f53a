package io.wpcs.app.load;

import io.wpcs.load.feed.Imperfections;
import picocli.CommandLine.Option;

/** The options that make the network and the devices faulty. */
final class ImperfectionOptions {
    @Option(names = "--loss", paramLabel = "SHARE", description = "Share of the reports that are lost; 0.01 is 1%%.")
    private double loss;

    @Option(names = "--duplicates", paramLabel = "SHARE", description = "Share of the reports that arrive twice.")
    private double duplicates;

    @Option(names = "--malformed", paramLabel = "SHARE", description = "Share of the reports that are cut short.")
    private double malformed;

    @Option(names = "--delay-ms", paramLabel = "MS", description = "Mean of an exponential delay of each record.")
    private long delayMs;

    @Option(
            names = "--clock-skew-ms",
            paramLabel = "MS",
            description = "Each sensor's clock is off by up to this much, either way.")
    private long clockSkewMs;

    Imperfections imperfections() {
        return new Imperfections(loss, duplicates, malformed, delayMs, clockSkewMs);
    }
}
