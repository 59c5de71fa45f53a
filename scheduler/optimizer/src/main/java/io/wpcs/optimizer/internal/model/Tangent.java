package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.internal.FastExpLog;

/**
 * The tangent to a sensor's optimal choices at its point: a Newton step on R for fixed S, and slopes in S with R following.
 * A name ending in R or S is a derivative by that variable.
 *
 * <p>The last bit earns what it costs when a·b/(loss + b·ℓ) = g·M, with g = μ/(η·h). So a point is optimal at one price,
 * whose <em>level</em> 1/μ is (loss + b·ℓ)·M·perWorth, with perWorth = 1/(a·b·η·h). {@link BitCosts} names the terms of M.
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

    /**
     * Solves miss = log(m/pull) = 0 for R, and finds how that R moves with S.
     *
     * <p>S moves the miss through ν alone. Below the cap x makes m least, and at the cap x is fixed, so in both cases
     * dm/dν = ln2/(B·x). The pull is linear in {@code sensing} and w, so its slope in ν is the pull with 1/s and 1/f in their
     * places. Hence missS = nuSlope·(ln2/(B·x·m) − pullPerNu/pull).
     */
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

    /**
     * Finds the level and the beam power, after R's step and with their slopes in S.
     *
     * <p>ℓ = T/time. A bit's time on the air falls by air/R with R, and by air/(x·(1 + S)) with S, since dx/dS = 1/(1 + S).
     *
     * <p>The level is perWorth·(loss·M + spent), with spent = b·ℓ·M. At the best R, loss·M is flat, so only spent moves with R,
     * and ∂ log M/∂R = −lossPower/R. And x is best for ν, so ∂M/∂S = nuSlope·time.
     *
     * <p>The beam is ℓ·energy/(η·h·T0). With R, the energy changes by qc·C′ − uplink·airFallR. With S it changes by
     * k·air − uplink·airFallS, which is ν·airFallS.
     */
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
