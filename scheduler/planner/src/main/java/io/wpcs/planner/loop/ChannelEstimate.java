package io.wpcs.planner.loop;

import java.nio.ByteBuffer;

/** One sensor's channel, as an amplitude: the root of the gain. The next amplitude is taken to be normal. */
final class ChannelEstimate {
    // The weight of a new report in the recent amplitude, in the usual one, and in the forecasts' error.
    private static final double RECENT_RATE = 0.41;
    private static final double USUAL_RATE = 0.03;
    private static final double MISS_RATE = 0.08;

    // Squared errors, as shares of the typical amplitude: of a new sensor, the least expected, and the most that
    // counts.
    private static final double FIRST_MISS = 0.09;
    private static final double CALM = 0.007;
    private static final double WIDEST_MISS = 2.9;

    /** The largest errors are jumps up, which a normal distribution would take for risks of a fall too. */
    private static final double DOUBT = 0.77;

    // The forecast: its mean, and its standard deviation as a share of that.
    double next;
    double spread;

    private double last;
    private double recent;
    private double usual;
    private double miss;

    void start(double gain) {
        last = Math.sqrt(gain);
        recent = last;
        usual = last;
        miss = FIRST_MISS;
    }

    /** @param rounds since the report before */
    void observe(double gain, long rounds, Forecaster forecaster) {
        double now = Math.sqrt(gain);
        double age = 1;
        if (rounds == 1) {
            double scale = 1 / typical();
            double error = (now - forecaster.predict(last, recent, usual)) * scale;
            miss += (Math.min(WIDEST_MISS, error * error) - miss) * MISS_RATE;
            forecaster.learn(last * scale, recent * scale, usual * scale, now * scale);
        } else {
            age = Math.sqrt((double) rounds);
        }
        recent += (now - recent) * Math.min(0.8, RECENT_RATE * age);
        usual += (now - usual) * Math.min(0.5, USUAL_RATE * age);
        last = now;
    }

    void forecast(double roundsAhead, Forecaster forecaster) {
        double blur = roundsAhead < 1.5 ? 1 : Math.sqrt(roundsAhead);
        next = Math.max(usual + (forecaster.predict(last, recent, usual) - usual) / blur, recent / 10);
        spread = DOUBT * Math.sqrt((miss + CALM) * blur) * typical() / next;
    }

    void read(ByteBuffer in) {
        last = Arithmetic.full(in.getChar());
        recent = Arithmetic.full(in.getChar());
        usual = Arithmetic.full(in.getChar());
        miss = Arithmetic.full(in.getChar());
    }

    void write(ByteBuffer out) {
        out.putChar(Arithmetic.brief(last)).putChar(Arithmetic.brief(recent));
        out.putChar(Arithmetic.brief(usual)).putChar(Arithmetic.brief(miss));
    }

    private double typical() {
        return 0.83 * recent + 0.17 * usual;
    }
}
