package io.wpcs.planner.loop;

import java.nio.ByteBuffer;

/**
 * How an access point's channels move: the weights by which a sensor's next amplitude follows from its last, its recent and
 * its usual one. They are fitted by least squares to all its sensors' reports, of which the older ones fade.
 */
final class Forecaster {
    static final int TERMS = 3;
    static final int BYTES = TERMS * (TERMS + 1) * Float.BYTES;

    private static final double[] FIRST_WEIGHTS = {0.7, 0.2, 0.1};

    /** How many reports those count for. */
    private static final double PRIOR = 4;

    /** The weight of one round. */
    private static final double RATE = 0.0035;

    /** One freak report must not spoil the fit. */
    private static final double WIDEST_JUMP = 5;

    private final double[] weights;

    /** The normal equations: a row for each term, which ends with its right-hand side. */
    private final double[][] sums = new double[TERMS][TERMS + 1];

    Forecaster(ByteBuffer in) {
        double[][] rows = new double[TERMS][];
        for (int i = 0; i < TERMS; i++) {
            for (int j = 0; j <= TERMS; j++) {
                sums[i][j] = in.getFloat() * (1 - RATE);
            }
            rows[i] = sums[i].clone();
            rows[i][i] += PRIOR;
            rows[i][TERMS] += PRIOR * FIRST_WEIGHTS[i];
        }
        weights = solve(rows);
    }

    double predict(double last, double recent, double usual) {
        return weights[0] * last + weights[1] * recent + weights[2] * usual;
    }

    /** Takes what followed these terms, all as shares of the sensor's typical amplitude. It counts from the next round. */
    void learn(double last, double recent, double usual, double followed) {
        double next = Math.min(WIDEST_JUMP, followed);
        add(sums[0], last, last, recent, usual, next);
        add(sums[1], recent, last, recent, usual, next);
        add(sums[2], usual, last, recent, usual, next);
    }

    void write(ByteBuffer out) {
        for (double[] row : sums) {
            for (double sum : row) {
                out.putFloat((float) sum);
            }
        }
    }

    private static void add(double[] row, double term, double last, double recent, double usual, double next) {
        row[0] += term * last;
        row[1] += term * recent;
        row[2] += term * usual;
        row[TERMS] += term * next;
    }

    /** By Gauss and Jordan. The prior keeps each pivot positive, unless rounding has spoilt the sums. */
    private static double[] solve(double[][] rows) {
        for (int pivot = 0; pivot < TERMS; pivot++) {
            if (!(rows[pivot][pivot] > PRIOR / 2)) {
                return FIRST_WEIGHTS;
            }
            for (int i = 0; i < TERMS; i++) {
                double factor = i == pivot ? 0 : rows[i][pivot] / rows[pivot][pivot];
                for (int j = pivot; j <= TERMS; j++) {
                    rows[i][j] -= factor * rows[pivot][j];
                }
            }
        }
        return new double[] {rows[0][TERMS] / rows[0][0], rows[1][TERMS] / rows[1][1], rows[2][TERMS] / rows[2][2]};
    }
}
