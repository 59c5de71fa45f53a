package io.wpcs.load;

/**
 * How fast a feed is sent.
 *
 * @param speed as a multiple of the feed's own pace, at least 1; infinite for as fast as possible
 */
public record Pace(double speed) {
    /** Each report is sent when the clock reaches its timestamp. */
    public static final Pace REAL_TIME = new Pace(1);

    /** Each report is sent as soon as the producer takes it. */
    public static final Pace FASTEST = new Pace(Double.POSITIVE_INFINITY);

    public Pace {
        if (Double.isNaN(speed) || speed < 1) {
            throw new IllegalArgumentException("speed must be at least 1, not " + speed);
        }
    }

    public boolean realTime() {
        return speed == 1;
    }
}
