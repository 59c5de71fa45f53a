package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.internal.FastExpLog;

/** The model's quantities at one sensor's point. One of these serves each sensor in turn, so a pass allocates nothing. */
public final class BitCosts {
    public boolean capped;

    /** 1/x. */
    double perRate;

    /** The watts drawn while transmitting, k·(e^x − 1) + Pc. */
    double uplink;

    /** ν = k·(z·e^z − e^z + 1), the joules that a spare second saves, and dν/dS. */
    public double nu;

    double nuSlope;

    // The costs of a compressed bit, of a cycle, and of sensing a bit, each with its time charged at ν.
    public double m;
    public double w;
    public double sensing;

    public double pull;
    double perRatio;

    // For a raw bit: its seconds on the air, all of its seconds, its joules, and M = energy + ν·time.
    public double air;
    double time;
    public double energy;
    public double cost;

    double perTime;

    /** ℓ, which fills the task time. */
    public double bits;

    /** The beam power for a joule a bit. */
    public double beamPerEnergy;

    /** Works out what follows from S alone, for the paper's radio. {@link Uplink} does so for any. */
    public void atRate(RoundConstants round, SensorState s) {
        double k = round.noisePower * s.perGain;
        capped = s.snr > s.maxSnr;
        perRate = 1 / (capped ? FastExpLog.log1p(s.maxSnr) : s.z);
        uplink = k * (capped ? s.maxSnr : s.snr);
        // For a tiny S this cancels, but its error stays far below the uplink's power, beside which it is used.
        double worth = k * (s.z * s.snr + (s.z - s.snr));
        nu = worth > 0 ? worth : 0;
        nuSlope = k * s.z;
        chargeTime(round, s);
    }

    /** Works out m, w and the cost of sensing, once the uplink and ν are known. */
    void chargeTime(RoundConstants round, SensorState s) {
        m = round.bitTime * (uplink + nu) * perRate;
        w = s.cycleEnergy + nu * s.cycleTime;
        sensing = s.bitEnergy + nu * s.senseTime;
    }

    /** Works out the rest, after {@link #atRate}. */
    public void atRatio(RoundConstants round, SensorState s) {
        pull = round.ratios.pull(s.ratio, s.cycles, sensing, w);
        perRatio = 1 / s.ratio;
        air = round.bitTime * perRatio * perRate;
        time = s.senseTime + s.cycles * s.cycleTime + air;
        energy = s.bitEnergy + s.cycleEnergy * s.cycles + uplink * air;
        cost = energy + nu * time;
        perTime = 1 / time;
        bits = round.taskTime * perTime;
        beamPerEnergy = bits * (s.perGain * round.perEfficiency * round.perChargingTime);
    }
}
