package io.wpcs.load.world;

import java.util.SplittableRandom;

/**
 * A rectangular room, with access points spread evenly over its ceiling. Each of them hears every wearable.
 *
 * @param width in m
 * @param depth in m
 * @param walking the share of the wearers who walk about; the others stay where they are
 * @param rician the power of the direct path over that of the scattered ones; 0 gives Rayleigh fading
 */
public record Hall(double width, double depth, int accessPoints, double walking, double rician) implements Venue {
    /** What holds unless the user says otherwise. */
    public static final Hall DEFAULT = new Hall(20, 20, 1, 0.5, 0);

    private static final double LONGEST_SIDE = 10_000;
    private static final double STEADIEST = 1e6;
    private static final int MAX_ACCESS_POINTS = 1000;

    public Hall {
        Ranges.check("a hall's width", width, 1, LONGEST_SIDE);
        Ranges.check("a hall's depth", depth, 1, LONGEST_SIDE);
        Ranges.check("a hall's access points", accessPoints, 1, MAX_ACCESS_POINTS);
        Ranges.check("the walking share", walking, 0, 1);
        Ranges.check("the Rician factor", rician, 0, STEADIEST);
    }

    @Override
    public Channels channels(int wearables, long roundLengthMs, long seed) {
        return new Wearers(this, wearables, roundLengthMs / 1000.0, new SplittableRandom(seed));
    }

    private static final class Wearers implements Channels {
        // A wearer's fields in state: two of position, two of velocity, and two of amplitude for each access point.
        private static final int VELOCITY = 2;
        private static final int AMPLITUDES = 4;

        private final Hall hall;
        private final double roundSeconds;
        private final SplittableRandom random;
        private final Fading standing;
        private final Fading walking;
        private final double turningChance;
        private final double[] mounts;
        private final int fields;
        private final float[] state;

        Wearers(Hall hall, int count, double roundSeconds, SplittableRandom random) {
            this.hall = hall;
            this.roundSeconds = roundSeconds;
            this.random = random;
            double usualRounds = roundSeconds / Walking.USUAL_ROUND_SECONDS;
            standing = new Fading(Math.pow(Walking.STANDING_CORRELATION, usualRounds));
            walking = new Fading(Math.pow(Walking.WALKING_CORRELATION, usualRounds));
            turningChance = Walking.TURNING_CHANCE * usualRounds;
            mounts = mounts(hall);
            fields = AMPLITUDES + mounts.length;
            state = new float[count * fields];
            for (int at = 0; at < state.length; at += fields) {
                state[at] = (float) random.nextDouble(hall.width);
                state[at + 1] = (float) random.nextDouble(hall.depth);
                Walking.pickVelocity(state, at + VELOCITY, 1 - hall.walking, random);
                for (int link = 0; link < mounts.length; link += 2) {
                    Fading.start(state, at + AMPLITUDES + link, random);
                }
            }
        }

        /** Each access point's x and y: in rows, with cells as nearly square as their number allows. */
        private static double[] mounts(Hall hall) {
            int count = hall.accessPoints;
            int rows = (int) Math.max(1, Math.min(count, Math.round(Math.sqrt(count * hall.depth / hall.width))));
            double[] mounts = new double[2 * count];
            for (int row = 0; row < rows; row++) {
                int first = row * count / rows;
                int inRow = (row + 1) * count / rows - first;
                for (int i = 0; i < inRow; i++) {
                    mounts[2 * (first + i)] = (i + 0.5) * hall.width / inRow;
                    mounts[2 * (first + i) + 1] = (row + 0.5) * hall.depth / rows;
                }
            }
            return mounts;
        }

        @Override
        public void next(float[] gains) {
            int place = 0;
            for (int at = 0; at < state.length; at += fields) {
                boolean walks = state[at + VELOCITY] != 0;
                if (walks) {
                    walk(at);
                }
                for (int link = 0; link < mounts.length; link += 2) {
                    double mean = Walking.meanGain(state[at] - mounts[link], state[at + 1] - mounts[link + 1]);
                    double fade = (walks ? walking : standing).next(state, at + AMPLITUDES + link, random, hall.rician);
                    gains[place++] = (float) (mean * fade);
                }
            }
        }

        private void walk(int at) {
            if (random.nextDouble() < turningChance) {
                Walking.pickVelocity(state, at + VELOCITY, 0, random);
            }
            step(at, hall.width);
            step(at + 1, hall.depth);
        }

        /** Moves along one axis, and turns back at each wall. */
        private void step(int at, double side) {
            double reached = state[at] + state[at + VELOCITY] * roundSeconds;
            double folded = reached - 2 * side * Math.floor(reached / (2 * side));
            if (folded > side) {
                folded = 2 * side - folded;
                state[at + VELOCITY] *= -1;
            }
            state[at] = (float) folded;
        }
    }
}
