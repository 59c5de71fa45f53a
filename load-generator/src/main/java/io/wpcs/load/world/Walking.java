package io.wpcs.load.world;

import java.util.SplittableRandom;

/** How wearers move, and what that does to their channel. The figures are plausible choices, not measurements. */
public final class Walking {
    /** The correlation of a standing wearer's amplitude from one usual round to the next. */
    public static final double STANDING_CORRELATION = 0.98;

    /** That of a walking wearer's. */
    public static final double WALKING_CORRELATION = 0.8;

    /** The chance to pick a new course in a usual round. */
    public static final double TURNING_CHANCE = 0.1;

    static final double USUAL_ROUND_SECONDS = 2;

    private static final double HEIGHT_METRES = 3;

    /** The mean gain is this over the cube of the distance: 1e-3 at 5 m. */
    private static final double GAIN_AT_ONE_METRE = 0.125;

    private static final double SLOWEST_METRES_PER_SECOND = 0.8;
    private static final double FASTEST_METRES_PER_SECOND = 1.8;

    private Walking() {}

    /** At this many metres from the spot below an access point. */
    public static double meanGain(double x, double y) {
        double squaredDistance = x * x + y * y + HEIGHT_METRES * HEIGHT_METRES;
        return GAIN_AT_ONE_METRE / (squaredDistance * Math.sqrt(squaredDistance));
    }

    /** Draws a velocity in m/s into {@code state[at]} and {@code state[at + 1]}. */
    public static void pickVelocity(float[] state, int at, double standingChance, SplittableRandom random) {
        double speed = random.nextDouble() < standingChance
                ? 0
                : random.nextDouble(SLOWEST_METRES_PER_SECOND, FASTEST_METRES_PER_SECOND);
        double heading = random.nextDouble(2 * Math.PI);
        state[at] = (float) (speed * Math.cos(heading));
        state[at + 1] = (float) (speed * Math.sin(heading));
    }
}
