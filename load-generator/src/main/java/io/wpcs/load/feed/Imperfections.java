package io.wpcs.load.feed;

/**
 * What networks and devices do to reports.
 *
 * @param loss share of the reports that never arrive
 * @param duplicates share of the others that arrive twice
 * @param malformed share of the others that arrive cut short
 * @param delayMs mean of the exponential delay of each record
 * @param clockSkewMs each sensor's clock is off by a fixed amount, uniform up to this much either way
 */
public record Imperfections(double loss, double duplicates, double malformed, long delayMs, long clockSkewMs) {
    /** A perfect network. */
    public static final Imperfections NONE = new Imperfections(0, 0, 0, 0, 0);

    private static final long MAX_DELAY_MS = 60_000;
    private static final long MAX_SKEW_MS = 86_400_000;

    public Imperfections {
        requireShare("loss", loss);
        requireShare("duplicates", duplicates);
        requireShare("malformed", malformed);
        requireMillis("delay", delayMs, MAX_DELAY_MS);
        requireMillis("clock skew", clockSkewMs, MAX_SKEW_MS);
    }

    /** The feed as it arrives through such a network. The reports that do arrive keep their values. */
    public Feed applyTo(Feed feed, long seed) {
        return equals(NONE) ? feed : new ImperfectFeed(feed, this, seed);
    }

    private static void requireShare(String name, double share) {
        if (Double.isNaN(share) || share < 0 || share > 1) {
            throw new IllegalArgumentException(name + " must be a share from 0 to 1 (0.01 is 1%), not " + share);
        }
    }

    private static void requireMillis(String name, long millis, long most) {
        if (millis < 0 || millis > most) {
            throw new IllegalArgumentException(name + " must be from 0 to " + most + " ms, not " + millis);
        }
    }
}
