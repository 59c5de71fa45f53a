package io.wpcs.load.feed;

/** The sensors around a set of access points, which move on as they are polled. */
sealed interface Crowd permits PaperCrowd, CityCrowd, HallCrowd {
    String accessPointId(int site);

    /** Whether the access points' rounds are spread evenly over the length of a round. */
    boolean staggered();

    /** Fixes who takes part in the access point's next round, and returns how many they are. */
    int beginRound(int site, long nowMs);

    /** For {@link SiteLookahead}: reads what polling this member will. */
    default long preload(int site, int member) {
        return 0;
    }

    /** Fills in the sensor, its device and its gain. Called once for each member of the round, in order. */
    void poll(int site, int member, FeedEvent report);
}
