package io.wpcs.load.feed;

import io.wpcs.planner.Profile;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A stream of reports in the order in which they are due. Its times count from 0, where an unshifted round starts. One
 * thread reads it, once.
 */
public interface Feed {
    /** The duration of a feed that never ends. */
    long ENDLESS = Long.MAX_VALUE;

    /** The access points, in the order of {@link FeedEvent#site()}. */
    List<Site> sites();

    /** The time by which every round has ended, or {@link #ENDLESS}. */
    long durationMs();

    /** The profiles that its reports name, as far as it knows them. They must be stored before the first report. */
    default List<Profile> profiles() {
        return List.of();
    }

    /** The settings that each of its access points needs, by name. */
    default Map<String, Object> accessPointSettings() {
        return Map.of();
    }

    /** Whether each access point hears all its sensors at one instant, and sends them as a batch. */
    default boolean scans() {
        return false;
    }

    /** Present if its wearables carry out decisions. */
    default Optional<Reactions> reactions() {
        return Optional.empty();
    }

    /** Overwrites {@code report} with the next one; false at the end. */
    boolean next(FeedEvent report);
}
