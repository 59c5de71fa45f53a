package io.wpcs.planner.loop;

import java.nio.ByteBuffer;

/**
 * A Kalman filter for two unknowns of one device: the joules in its store, and its <em>trim</em>, the share of its curve's
 * output that it really harvests.
 */
final class StoreEstimate {
    private static final double FIRST_TRIM = 0.97;
    private static final double FIRST_TRIM_VARIANCE = 0.065;
    private static final double TRIM_DRIFT = 4.1e-05;

    /** The error of what a device tells, as a share of its storage. */
    private static final double NOISE = 0.02;

    private static final double SLEEP_DOUBT = 0.22;
    private static final double CURIOSITY = 1.1;

    double joules;
    double trim;
    private double variance;
    private double covariance;
    private double trimVariance;

    void start(Device device) {
        joules = device.storage / 2;
        variance = device.storage * device.storage / 12;
        trim = FIRST_TRIM;
        covariance = 0;
        trimVariance = FIRST_TRIM_VARIANCE;
    }

    void copy(StoreEstimate other) {
        joules = other.joules;
        trim = other.trim;
        variance = other.variance;
        covariance = other.covariance;
        trimVariance = other.trimVariance;
    }

    /** A little more than is likely, so that a harvester that seemed weak is tried again. */
    double hopedTrim() {
        return trim + CURIOSITY * Math.sqrt(trimVariance);
    }

    /** Lets the trim age, and follows a profile that has shrunk. */
    void drift(long rounds, Device device) {
        joules = Math.min(joules, device.storage);
        trimVariance = Math.min(FIRST_TRIM_VARIANCE, trimVariance + TRIM_DRIFT * rounds);
    }

    /** Adds what the curve promises, which is uncertain by the share {@code doubt}. */
    void charge(double promised, double doubt, Device device) {
        double error = doubt * trim * promised;
        joules += trim * promised;
        variance += promised * (2 * covariance + promised * trimVariance) + error * error;
        covariance += promised * trimVariance;
        shrink(chanceBelow(device.storage));
        joules = Math.min(joules, device.storage);
    }

    void sleep(double seconds, Device device) {
        double lost = Math.min(joules, device.sleep * seconds);
        joules -= lost;
        variance += SLEEP_DOUBT * SLEEP_DOUBT * lost * lost;
    }

    /** Carries out a task that nothing is known of, and returns the share of it that is done. */
    double spend(double task, Device device) {
        double share = Arithmetic.clamp((joules - device.floor()) / task, 0, 1);
        // A task that takes all there is leaves the reserve, whatever was there.
        shrink(1 - chanceBelow(device.floor() + task) + chanceBelow(device.floor()));
        joules -= share > 0 ? device.wake + share * task : 0;
        return share;
    }

    /** Carries out a task of which this share arrived. If none did, the uplink may have failed, with this prior chance. */
    void spend(double task, double share, double failure, Device device) {
        double floor = device.floor();
        if (share >= 0.99) {
            truncate(floor + task, 1, 1);
            joules = Math.max(device.reserve, Math.min(joules, device.storage) - device.wake - task);
        } else if (share > 0) {
            observe(floor + share * task, device);
            joules = device.reserve;
        } else {
            double lacking = chanceBelow(floor);
            double blame = lacking / (lacking + failure * (1 - lacking));
            double spent = Arithmetic.clamp(joules - device.reserve, 0, device.wake + task);
            truncate(floor, -1, blame);
            joules = Arithmetic.clamp(joules - (1 - blame) * spent, 0, device.storage);
        }
    }

    /** Takes what the store held as true, and learns the trim from the surprise. */
    void observe(double held, Device device) {
        double noise = NOISE * NOISE * device.storage * device.storage;
        double gain = covariance / (variance + noise);
        if (held > 0 && held < (1 - 2 * NOISE) * device.storage) {
            learn(gain * (held - joules), gain * covariance);
        }
        joules = held;
        variance = noise;
        covariance = 0;
    }

    double chanceBelow(double level) {
        return Arithmetic.below((level - joules) / deviation());
    }

    void read(ByteBuffer in) {
        joules = in.getFloat();
        trim = Arithmetic.full(in.getChar());
        variance = Arithmetic.full(in.getChar());
        covariance = Arithmetic.full(in.getChar());
        trimVariance = Arithmetic.full(in.getChar());
    }

    void write(ByteBuffer out) {
        out.putFloat((float) joules).putChar(Arithmetic.brief(trim)).putChar(Arithmetic.brief(variance));
        out.putChar(Arithmetic.brief(covariance)).putChar(Arithmetic.brief(trimVariance));
    }

    /** Learns, with a weight from 0 to 1, that the store is above a level (side 1) or below it (−1). */
    private void truncate(double level, int side, double weight) {
        double deviation = deviation();
        double z = side * (level - joules) / deviation;
        double shift = Arithmetic.meanAbove(z);
        double narrowing = weight * Arithmetic.clamp(shift * (shift - z), 0, 0.7);
        double slope = covariance / deviation;
        joules += side * weight * shift * deviation;
        learn(side * weight * shift * slope, narrowing * slope * slope);
        shrink(1 - narrowing);
    }

    private void learn(double change, double explained) {
        double widest = 2 * Math.sqrt(trimVariance);
        trim = Arithmetic.clamp(trim + Arithmetic.clamp(change, -widest, widest), 0.02, 1.5);
        trimVariance = Math.max(trimVariance / 4, trimVariance - explained);
    }

    private void shrink(double factor) {
        variance *= factor;
        covariance *= factor;
    }

    private double deviation() {
        return Math.sqrt(variance) + 1e-30;
    }
}
