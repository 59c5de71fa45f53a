package io.wpcs.load.feed;

import io.wpcs.planner.Profile;
import java.util.List;

/**
 * A synthetic population. Equal scenarios give equal streams.
 *
 * @param sensors for each access point: exactly in the paper's preset, at the start in a city
 * @param rounds for each access point, or {@link Feed#ENDLESS}
 * @param announced whether reports carry {@code expectedSensors}; if not, rounds wait for their deadline
 * @param shortReports whether reports name a profile in place of their constants, as the hardware preset's always do
 */
public record Scenario(
        Preset preset, int accessPoints, int sensors, long rounds, long seed, boolean announced, boolean shortReports) {
    private static final int MAX_ACCESS_POINTS = 1_000_000;
    private static final long MAX_WEARABLES = 20_000_000;

    /** Who the sensors are and how they behave. */
    public enum Preset {
        /** The paper's population: fixed sensors, and all rounds in step. */
        PAPER,
        /** Wearables that walk through a grid of access points with staggered rounds. */
        CITY,
        /** That city with the devices and access points of {@link Hardware}. */
        HARDWARE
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

    /** With the preset's own kind of report. */
    public Scenario(Preset preset, int accessPoints, int sensors, long rounds, long seed, boolean announced) {
        this(preset, accessPoints, sensors, rounds, seed, announced, false);
    }

    /** A city of real devices that never ends. */
    public static Scenario endlessHardware(int accessPoints, int sensors, long seed) {
        return new Scenario(Preset.HARDWARE, accessPoints, sensors, Feed.ENDLESS, seed, true);
    }

    /** A city that never ends. */
    public static Scenario endlessCity(int accessPoints, int sensors, long seed) {
        return new Scenario(Preset.CITY, accessPoints, sensors, Feed.ENDLESS, seed, true);
    }

    /** A new stream of this scenario. */
    public Feed feed(long roundLengthMs) {
        Crowd crowd = switch (preset) {
            case PAPER -> new PaperCrowd(this);
            case CITY -> new CityCrowd(this, "cell-", roundLengthMs / 1000.0);
            // Other ids, so that its stored settings do not reach a later city.
            case HARDWARE -> new CityCrowd(this, "zone-", roundLengthMs / 1000.0);
        };
        return new PollingFeed(this, crowd, roundLengthMs);
    }

    /** The profiles that the sensors take in turn; none if each reports its own constants. */
    List<Profile> fleet() {
        if (preset == Preset.HARDWARE) {
            return Hardware.PROFILES;
        }
        List<DeviceClass> classes = preset == Preset.CITY ? CityCrowd.MIX : List.of(DeviceClass.PAPER);
        return shortReports ? classes.stream().map(DeviceClass::typical).toList() : List.of();
    }
}
