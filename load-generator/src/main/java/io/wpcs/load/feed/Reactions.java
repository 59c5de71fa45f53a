package io.wpcs.load.feed;

import io.wpcs.load.world.Schedule;
import java.util.stream.DoubleStream;

/** The way back to a feed's wearables. For the thread that reads the feed, and in the feed's time. */
public interface Reactions {
    /** Gives a plan to the access point with this index in {@link Feed#sites()}. */
    void carryOut(int site, Schedule plan);

    /** What has arrived from each wearable so far. */
    DoubleStream deliveredBits();
}
