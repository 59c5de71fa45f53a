package io.wpcs.load.feed;

/**
 * A synthetic population. Equal scenarios give equal streams.
 *
 * @param sensors for each access point: exactly in the paper's preset, at the start in a city
 * @param rounds for each access point, or {@link Feed#ENDLESS}
 * @param announced whether reports carry {@code expectedSensors}; if not, rounds wait for their deadline
 */
public record Scenario(Preset preset, int accessPoints, int sensors, long rounds, long seed, boolean announced) {
    private static final int MAX_ACCESS_POINTS = 1_000_000;
    private static final long MAX_WEARABLES = 20_000_000;

    /** Who the sensors are and how they behave. */
    public enum Preset {
        /** The paper's population: fixed sensors, and all rounds in step. */
        PAPER,
        /** Wearables that walk through a grid of access points with staggered rounds. */
        CITY
    }

    public Scenario {
        if (accessPoints < 1 || accessPoints > MAX_ACCESS_POINTS) {
            throw new IllegalArgumentException(
                    "access points must be from 1 to " + MAX_ACCESS_POINTS + ", not " + accessPoints);
        }
        if (sensors < 1) {
            throw new IllegalArgumentException("sensors must be at least 1, not " + sensors);
        }
        if (rounds < 1) {
            throw new IllegalArgumentException("rounds must be at least 1, not " + rounds);
        }
        if ((long) accessPoints * sensors > MAX_WEARABLES) {
            throw new IllegalArgumentException(accessPoints + " access points of " + sensors
                    + " sensors are more than the " + MAX_WEARABLES + " sensors that one generator holds");
        }
    }

    /** A city that never ends. */
    public static Scenario endlessCity(int accessPoints, int sensors, long seed) {
        return new Scenario(Preset.CITY, accessPoints, sensors, Feed.ENDLESS, seed, true);
    }

    /** A new stream of this scenario. */
    public Feed feed(long roundLengthMs) {
        Crowd crowd = switch (preset) {
            case PAPER -> new PaperCrowd(accessPoints, sensors, seed);
            case CITY -> new CityCrowd(accessPoints, sensors, seed, roundLengthMs / 1000.0);
        };
        return new PollingFeed(this, crowd, roundLengthMs);
    }
}
