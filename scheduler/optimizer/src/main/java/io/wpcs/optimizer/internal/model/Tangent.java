package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.internal.FastExpLog;

/**
 * The tangent to a sensor's optimal choices at its point: a Newton step on R for fixed S, and slopes in S with R following.
 * A name ending in R or S is a derivative by that variable. docs/derivation.md derives each line.
 */
public final class Tangent {
    private static final int MAX_RATIO_STEPS = 30;

    public final BitCosts at = new BitCosts();

    /** dR/d log pull. */
    public double stride;

    public double levelS;
    public double power;
    public double powerS;

    /** Takes the tangent, once {@link #at} has the sensor's rate. R first steps alone until its miss is below {@code near}. */
    public void take(RoundConstants round, SensorState s, double near) {
        stepRatio(round, s, near);
        differentiate(round, s);
    }

    /** Solves log(pull/m) = 0 for R, and finds how that R moves with S. */
    private void stepRatio(RoundConstants round, SensorState s, double near) {
        RatioRange ratios = round.ratios;
        for (int step = 0; ; step++) {
            at.atRatio(round, s);
            double miss = FastExpLog.roughLogRatio(at.m, at.pull);
            stride = ratios.stride(s.ratio, s.cycles, at.pull, at.w);
            double next = ratios.clamp(s.ratio + miss * stride);
            if (Math.abs(miss) < near || next == s.ratio || step == MAX_RATIO_STEPS) {
                double pullPerNu = ratios.pull(s.ratio, s.cycles, s.senseTime, s.cycleTime);
                double missS =
                        at.nuSlope * (round.bitTime * at.perRate * at.pull - pullPerNu * at.m) / (at.m * at.pull);
                s.ratioStep = next - s.ratio;
                s.ratioSlope = ratios.isInterior(next) ? stride * missS : 0;
                return;
            }
            s.ratio = next;
            s.cycles = ratios.cycles(next);
        }
    }

    /** Finds the level, (loss + b·ℓ)·M/(a·b·η·h), and the beam power, after R's step and with their slopes in S. */
    private void differentiate(RoundConstants round, SensorState s) {
        RatioRange ratios = round.ratios;
        double cyclesR = ratios.cyclesSlope(s.cycles);
        double airFallR = at.air * at.perRatio;
        double airFallS = at.capped ? 0 : at.air * at.perRate / (1 + s.snr);
        double logBitsR = (airFallR - cyclesR * s.cycleTime) * at.perTime;
        double logBitsS = airFallS * at.perTime;

        double satiety = ratios.loss(s.ratio) + s.b * at.bits;
        double spent = s.b * at.bits * at.cost;
        double levelR = spent * (logBitsR - ratios.lossPower * at.perRatio);
        double cost = at.cost + ratios.costChange(at.perRatio, at.pull, at.m, s.ratioStep);
        s.level = s.perWorth * (satiety * cost + levelR * s.ratioStep);
        levelS = s.perWorth * (satiety * at.nuSlope * at.time + spent * logBitsS + levelR * s.ratioSlope);
        s.snrSlope = 1 / levelS;

        // By log k, which falls as log h rises.
        double ratioK = s.ratioSlope == 0 ? 0 : stride * s.cycleEnergy / at.w;
        double levelK = s.level + s.perWorth * (satiety * (at.uplink * at.air + at.nu * at.time) + levelR * ratioK);
        s.snrPerGain = levelK * s.snrSlope / s.snr;
        s.ratioPerGain = s.ratioSlope * levelK * s.snrSlope - ratioK;

        double powerR = at.energy * logBitsR + s.cycleEnergy * cyclesR - at.uplink * airFallR;
        double slope = at.beamPerEnergy * (at.energy * logBitsS + at.nu * airFallS + powerR * s.ratioSlope);
        power = at.beamPerEnergy * (at.energy + powerR * s.ratioStep);
        powerS = slope > 0 ? slope : 0;
    }
}
