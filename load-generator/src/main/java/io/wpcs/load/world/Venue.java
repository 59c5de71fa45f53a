package io.wpcs.load.world;

/** Where wearables are: it gives their channels to its access points. */
public interface Venue {
    int accessPoints();

    /** New channels for this many wearables. Equal arguments give equal ones. */
    Channels channels(int wearables, long roundLengthMs, long seed);

    /** The gains of one round after another. */
    @FunctionalInterface
    interface Channels {
        /** Writes each wearable's gains at all access points, side by side. A gain of 0 means that it is not heard. */
        void next(float[] gains);
    }
}
