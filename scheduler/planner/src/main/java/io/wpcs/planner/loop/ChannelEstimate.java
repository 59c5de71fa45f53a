package io.wpcs.planner.loop;

import java.nio.ByteBuffer;

/**
 * One sensor's channel, as an amplitude: the root of the gain. The next amplitude is the sensor's usual one, plus a share
 * of today's excess over it, plus noise. The share and the noise follow from how far it strays and how far it jumps.
 */
final class ChannelEstimate {
    private static final double USUAL_RATE = 0.17;
    private static final double MOMENT_RATE = 0.2;
    private static final double FIRST_STRAY = 0.15;
    private static final double FIRST_JUMP = 0.1;

    /** One freak report must not spoil the moments. */
    private static final double WIDEST_SQUARE = 2;

    private static final double CALM = 0.026;
    private static final double DOUBT = 1.1;

    double usual;

    /** The mean square of the excess, as a share of the usual amplitude. */
    double stray;

    /** The same of the change from one round to the next. */
    private double jump;

    private double last;

    // The forecast, which is not stored.
    double next;
    double spread;

    void start(double gain) {
        usual = Math.sqrt(gain);
        last = usual;
        stray = FIRST_STRAY;
        jump = FIRST_JUMP;
    }

    void observe(double gain, long roundsSinceLast) {
        double now = Math.sqrt(gain);
        usual += (now - usual) * Math.min(0.5, USUAL_RATE * Math.sqrt((double) roundsSinceLast));
        stray += (square(now - usual) - stray) * MOMENT_RATE;
        if (roundsSinceLast == 1) {
            jump += (square(now - last) - jump) * MOMENT_RATE;
        }
        last = now;
    }

    void forecast(double roundsAhead) {
        double once = Arithmetic.clamp(1 - jump / (2 * (stray + CALM)), 0.1, 1);
        double kept = roundsAhead < 1.5 ? once : Arithmetic.exp(roundsAhead * Arithmetic.log(once));
        next = usual + kept * (last - usual);
        spread = DOUBT * Math.sqrt((stray + CALM) * (1 - kept * kept)) * usual / next;
    }

    void read(ByteBuffer in) {
        usual = Arithmetic.full(in.getChar());
        last = Arithmetic.full(in.getChar());
        stray = Arithmetic.full(in.getChar());
        jump = Arithmetic.full(in.getChar());
    }

    void write(ByteBuffer out) {
        out.putChar(Arithmetic.brief(usual)).putChar(Arithmetic.brief(last));
        out.putChar(Arithmetic.brief(stray)).putChar(Arithmetic.brief(jump));
    }

    private double square(double change) {
        return Math.min(WIDEST_SQUARE, change * change / (usual * usual));
    }
}
