package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.FastExpLog;

/**
 * One sensor's slot in the fast solver's workspace: its constants, its point (S, R), and the tangent there.
 *
 * <p>S = e^z − 1 is the uplink's signal-to-noise ratio. The rate x is z up to the uplink cap; past it x stays put, and S
 * goes on raising ν. A point is optimal when R is the best ratio for S and its <em>level</em>, (1 + b·ℓ)·M/(a·b·η·h),
 * equals 1/μ. That level is almost straight in S, so Newton's method converges from afar.
 */
public final class SensorState {
    /** Stands in for S = 0, where the time for a bit is infinite. */
    public static final double IDLE = 1e-100;

    /** The slopes in log h are trusted for a change of up to this. */
    private static final double MAX_LOG_CHANGE = 1;

    private static final int MAX_ENTRY_STEPS = 50;

    /** The error that a last step of this size leaves in κ is of third order, about 1e-8. */
    private static final double ENTRY_ACCURACY = 4e-3;

    // The round's constants: 1/h, 1/(a·b·η·h), b, 1/s, 1/f, qr + qs, qc, and the S of the uplink cap.
    public double perGain;
    public double perWorth;
    double b;
    double senseTime;
    double cycleTime;
    double bitEnergy;
    double cycleEnergy;
    public double maxSnr;

    /** κ = φ + c, the price above which the sensor is left out; 0 if it can earn nothing. */
    public double threshold;

    /** The ratio at which its first bit is cheapest. */
    public double entryRatio;

    // The point, with log(1 + S) and C(R).
    public double snr;
    public double ratio;
    public double z;
    public double cycles;

    // The tangent. For a level V up to capLevel, ΔS = snrSlope·(V − level) and ΔR = ratioStep + ratioSlope·ΔS.
    public double level;
    public double capLevel;
    public double snrSlope;
    public double ratioStep;
    public double ratioSlope;

    // How log S and R follow log h at a fixed level. They let the next round start within reach of its optimum.
    double snrPerGain;
    double ratioPerGain;

    public void load(RoundConstants round, Sensor sensor) {
        perGain = 1 / (round.gain(sensor) + RoundConstants.LEAST_GAIN);
        b = sensor.utilityScale();
        perWorth = round.perEfficiency * perGain / (sensor.utilityWeight() * b);
        senseTime = 1 / sensor.sensingRate();
        cycleTime = 1 / sensor.cpuFrequency();
        bitEnergy = sensor.rewardEnergyPerBit() + sensor.sensingEnergyPerBit();
        cycleEnergy = sensor.energyPerCycle();
        maxSnr = sensor.maxTransmitPower() / (round.noisePower * perGain);
        entryRatio = round.ratios.min;
        snrPerGain = 2;
        ratioPerGain = 0;
        snr = Double.NaN;
        ratio = Double.NaN;
    }

    /** Carries the last round's point over to the new gain h: S goes roughly with h², and a first bit's m with 1/h. */
    public void recall(RatioRange ratios, Recall start, int known) {
        ratio = ratios.clamp(start.ratio(known));
        if (start.hasHints()) {
            double change = start.perGain(known) / perGain;
            double rough = FastExpLog.roughLogRatio(change, 1);
            boolean near = Math.abs(rough) < MAX_LOG_CHANGE;
            double log = near ? rough + rough * rough * rough * (1. / 12) : rough;
            double beyond = near ? (start.snrPerGain(known) - 2) * log : 0;
            snr = start.snr(known) * change * change * (1 + beyond * (1 + 0.5 * beyond));
            ratio = near ? ratios.clamp(ratio + start.ratioPerGain(known) * log) : ratio;
            double oldEntry = start.entryRatio(known);
            double bend = 1 / (2 + ratios.epsilon * oldEntry);
            double step = -log * bend;
            entryRatio = ratios.clamp(oldEntry * (1 + step + (near ? step * step * bend : 0)));
        } else {
            entryRatio = ratio;
        }
    }

    /** Finds κ = a·b·η·h/M, at x = 0 and the best R there. Leaves NaN, which fails the certificate, if it cannot. */
    public void findThreshold(RoundConstants round) {
        RatioRange ratios = round.ratios;
        double m = round.noisePower * perGain * round.bitTime;
        double r = entryRatio;
        for (int step = 0; step < MAX_ENTRY_STEPS; step++) {
            double c = ratios.cycles(r);
            double pull = ratios.pull(r, c, bitEnergy, cycleEnergy);
            double miss = FastExpLog.roughLogRatio(m, pull);
            double next = ratios.clamp(r + miss * ratios.stride(r, c, pull, cycleEnergy));
            if (next == r || (Math.abs(miss) < ENTRY_ACCURACY && ratios.isInterior(next))) {
                double perRatio = 1 / r;
                double cost =
                        bitEnergy + cycleEnergy * c + m * perRatio + ratios.costChange(perRatio, pull, m, next - r);
                double kappa = 1 / (ratios.loss(r) * cost * perWorth);
                threshold = kappa > RoundConstants.LEAST_PRICE && maxSnr > IDLE ? kappa : 0;
                entryRatio = next;
                return;
            }
            r = next;
        }
        threshold = Double.NaN;
    }

    /** Takes the recalled point or, with none, the one that the tangent at S = 0 gives for this level. */
    public void start(RoundConstants round, double at) {
        if (!(threshold * at > 1)) {
            leaveOut();
        } else if (!(snr > IDLE && snr < Double.POSITIVE_INFINITY)) {
            double bitsPerSnr = round.taskTime * entryRatio / (round.bitTime * round.ratios.loss(entryRatio));
            snr = (threshold * at - 1) / (1 + b * bitsPerSnr);
            ratio = Double.isNaN(ratio) ? entryRatio : ratio;
        }
        evaluate(round.ratios);
    }

    /**
     * Follows the tangent to this level, or to the beam cap if that comes first. Newton's method can circle a kink for
     * ever; {@code damped} breaks the circle by going a third of the way on a long step.
     */
    public void move(RatioRange ratios, double at, boolean damped) {
        if (threshold * at > 1) {
            double change = snrSlope * ((at < capLevel ? at : capLevel) - level);
            // A fall of more than half is bent, so that S stays positive.
            double next = change > -0.5 * snr ? snr + change : -0.25 * snr * (snr / change);
            if (damped && Math.abs(change) > 0.3 * snr && snr > IDLE) {
                next = snr * Math.cbrt(next / snr);
                change = next - snr;
            }
            ratio = ratios.clamp(ratio + ratioStep + (Math.abs(change) < snr ? ratioSlope * change : 0));
            snr = next > IDLE ? next : IDLE;
        } else {
            leaveOut();
        }
        evaluate(ratios);
    }

    private void leaveOut() {
        snr = IDLE;
        ratio = entryRatio;
    }

    public void evaluate(RatioRange ratios) {
        z = FastExpLog.log1p(snr);
        cycles = ratios.cycles(ratio);
    }
}
