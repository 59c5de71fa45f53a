package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.FastExpLog;

/**
 * One sensor's radio, which draws Pc besides what it radiates, and so never sends slower than the rate x0 at which ν = 0.
 *
 * <p>The sensor's S and z count from there: the rate is x0 + z, and S = e^z − 1. Then ν has no difference of large terms,
 * and the {@link Tangent} is the paper's. With Pc = 0, x0 is 0. For ψ(x) = x·e^x − e^x + 1, x0 solves k·ψ(x0) = Pc, and
 * ν = k·(ψ(x0 + z) − ψ(x0)) = k·e^x0·(ψ(z) + x0·S).
 */
public final class Uplink {
    private static final double SERIES_BELOW = 0.01;
    private static final double ASYMPTOTE_FROM = 20;
    private static final int MAX_STEPS = 20;

    /** Halley's method leaves an error of a twelfth of its last step cubed. */
    private static final double LAST_STEP = 5e-5;

    private double radioPower;
    private double k;

    // x0, and e^x0 − 1.
    private double leastRate;
    private double leastSnr;

    /** x·e^x − e^x + 1, given e^x − 1; by its series where that form would cancel. */
    public static double timeWorth(double x, double expm1) {
        if (x < SERIES_BELOW) {
            return x * x * (1. / 2 + x * (1. / 3 + x * (1. / 8 + x * (1. / 30 + x * (1. / 144 + x * (1. / 840))))));
        }
        return x + (x - 1) * expm1;
    }

    /** Takes the constants, and guesses x0. */
    public void load(RoundConstants round, Sensor sensor, double perGain) {
        radioPower = sensor.radioPower();
        k = round.noisePower * perGain;
        double worth = radioPower / k;
        if (worth > ASYMPTOTE_FROM) {
            double log = FastExpLog.log1p(worth - 2) - 1;
            double logLog = FastExpLog.log1p(log - 1);
            leastRate = 1 + log - logLog + logLog / log;
        } else {
            leastRate = FastExpLog.log1p(Math.sqrt(2 * worth) + worth * (1. / 3));
        }
    }

    /** Solves k·(x·e^x − e^x + 1) = Pc for x0, by Halley's method. */
    public void findLeastRate() {
        double worth = radioPower / k;
        double x = leastRate;
        double snr = x;
        for (int step = 0; step < MAX_STEPS && x > SensorState.IDLE; step++) {
            snr = FastExpLog.expm1(x);
            double miss = worth - timeWorth(x, snr);
            double change = miss * x / (x * x * (1 + snr) + 0.5 * miss * (1 + x));
            x += change;
            snr += (1 + snr) * change * (1 + change * (0.5 + change * (1. / 6)));
            if (Math.abs(change) <= LAST_STEP * (x < 1 ? x : 1)) {
                break;
            }
        }
        leastRate = x;
        leastSnr = snr;
    }

    public boolean drawsPower() {
        return radioPower > 0;
    }

    /** The watts radiated at the sensor's point, k·(e^x − 1). */
    public double radiated(SensorState s) {
        double snr = fullSnr(s);
        return k * (snr > s.maxSnr ? s.maxSnr : snr);
    }

    /** Works out what follows from S alone, as {@link BitCosts#atRate} does for the paper's radio. */
    public void atRate(RoundConstants round, SensorState s, BitCosts at) {
        double scale = k * (1 + leastSnr);
        at.capped = fullSnr(s) > s.maxSnr;
        at.perRate = 1 / (at.capped ? FastExpLog.log1p(s.maxSnr) : leastRate + s.z);
        at.uplink = radiated(s) + radioPower;
        at.nu = scale * (timeWorth(s.z, s.snr) + leastRate * s.snr);
        at.nuSlope = scale * (leastRate + s.z);
        at.chargeTime(round, s);
    }

    private double fullSnr(SensorState s) {
        return leastSnr + (1 + leastSnr) * s.snr;
    }
}
