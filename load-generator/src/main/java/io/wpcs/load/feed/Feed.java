package io.wpcs.load.feed;

import java.util.List;

/**
 * A stream of reports in the order in which they are due. Its times count from 0, where an unshifted round starts. One
 * thread reads it, once.
 */
public interface Feed {
    /** The duration of a feed that never ends. */
    long ENDLESS = Long.MAX_VALUE;

    /** The access points, in the order of {@link Report#site()}. */
    List<Site> sites();

    /** The time by which every round has ended, or {@link #ENDLESS}. */
    long durationMs();

    /** Overwrites {@code report} with the next one; false at the end. */
    boolean next(Report report);
}
