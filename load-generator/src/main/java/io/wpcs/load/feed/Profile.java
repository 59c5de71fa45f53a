package io.wpcs.load.feed;

import java.util.List;

/**
 * The constants that all devices of one model share, so that their reports need only name it.
 *
 * @param radioPower what the radio draws while it transmits, in W
 * @param harvester in rising order of input; empty for the paper's ideal harvester
 */
public record Profile(String name, Device device, double radioPower, List<Point> harvester) {
    /** The share of this input that a harvester converts, from 0 to 1. */
    public record Point(double inputDbm, double efficiency) {}

    public Profile {
        harvester = List.copyOf(harvester);
    }
}
