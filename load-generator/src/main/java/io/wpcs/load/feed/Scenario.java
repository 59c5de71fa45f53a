package io.wpcs.load.feed;

import io.wpcs.load.world.World;
import io.wpcs.planner.Profile;
import java.util.List;
import java.util.Map;

/**
 * A synthetic population. Equal scenarios give equal streams.
 *
 * @param sensors for each access point: exactly in the paper's preset, at the start in a city
 * @param rounds for each access point, or {@link Feed#ENDLESS}
 * @param announced whether reports carry {@code expectedSensors}; if not, rounds wait for their deadline
 * @param shortReports whether reports name a profile in place of their constants, as the hardware preset's always do
 * @param batches whether each access point sends a round as one batch
 */
public record Scenario(
        Preset preset,
        int accessPoints,
        int sensors,
        long rounds,
        long seed,
        boolean announced,
        boolean shortReports,
        boolean batches) {
    private static final int MAX_ACCESS_POINTS = 1_000_000;
    private static final long MAX_WEARABLES = 20_000_000;

    /** Who the sensors are and how they behave. */
    public enum Preset {
        /** The paper's population: fixed sensors, and all rounds in step. */
        PAPER,
        /** Wearables that walk through a grid of access points with staggered rounds. */
        CITY,
        /** That city with the devices and access points of {@link Hardware}. */
        HARDWARE,
        /** A hall for each access point, with the wearables of {@link LoopPreset}, which carry out its decisions. */
        LOOP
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

    /** With the preset's own kind of report, each in a record of its own. */
    public Scenario(Preset preset, int accessPoints, int sensors, long rounds, long seed, boolean announced) {
        this(preset, accessPoints, sensors, rounds, seed, announced, false, false);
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
        return switch (preset) {
            case PAPER -> feed(new PaperCrowd(this), roundLengthMs, Map.of());
            case CITY -> feed(new CityCrowd(this, "cell-", roundLengthMs / 1000.0), roundLengthMs, Map.of());
            // Other ids, so that its stored settings do not reach a later city.
            case HARDWARE ->
                feed(new CityCrowd(this, "zone-", roundLengthMs / 1000.0), roundLengthMs, Hardware.ACCESS_POINT);
            case LOOP -> feed(LoopPreset.design(sensors, roundLengthMs));
        };
    }

    /** The loop preset with other halls, each of which has one access point. */
    public Feed feed(World.Design hall) {
        Map<String, Object> settings = hall.settings().values();
        settings.keySet().retainAll(LoopPreset.KEYS);
        return new PollingFeed(
                this,
                new HallCrowd(this, hall),
                hall.settings().grid().lengthMs(),
                hall.fleet().profiles(),
                settings);
    }

    private Feed feed(Crowd crowd, long roundLengthMs, Map<String, ?> settings) {
        return new PollingFeed(
                this, crowd, roundLengthMs, fleet().stream().distinct().toList(), settings);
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
