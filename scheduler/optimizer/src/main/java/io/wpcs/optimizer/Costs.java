package io.wpcs.optimizer;

/** The model's quantities at one sensor's point. One of these serves each sensor in turn, so a pass allocates nothing. */
final class Costs {
    boolean capped;

    /** 1/x. */
    double perRate;

    /** The watts drawn while transmitting, k·(e^x − 1) + Pc. */
    double uplink;

    /** ν = k·(z·e^z − e^z + 1), the joules that a spare second saves, and dν/dS. */
    double nu;

    double nuSlope;

    // The costs of a compressed bit, of a cycle, and of sensing a bit, each with its time charged at ν.
    double m;
    double w;
    double sensing;

    double pull;
    double perRatio;

    // For a raw bit: its seconds on the air, all of its seconds, its joules, and M = energy + ν·time.
    double air;
    double time;
    double energy;
    double cost;

    double perTime;

    /** ℓ, which fills the task time. */
    double bits;

    /** The beam power for a joule a bit. */
    double beamPerEnergy;

    /** Works out what follows from S alone, for the paper's radio. {@link Uplink} does so for any. */
    void atRate(Cell cell, SensorState s) {
        double k = cell.noisePower * s.perGain;
        capped = s.snr > s.maxSnr;
        perRate = 1 / (capped ? Elementary.log1p(s.maxSnr) : s.z);
        uplink = k * (capped ? s.maxSnr : s.snr);
        // For a tiny S this cancels, but its error stays far below the uplink's power, beside which it is used.
        double worth = k * (s.z * s.snr + (s.z - s.snr));
        nu = worth > 0 ? worth : 0;
        nuSlope = k * s.z;
        chargeTime(cell, s);
    }

    /** Works out m, w and the cost of sensing, once the uplink and ν are known. */
    void chargeTime(Cell cell, SensorState s) {
        m = cell.bitTime * (uplink + nu) * perRate;
        w = s.cycleEnergy + nu * s.cycleTime;
        sensing = s.bitEnergy + nu * s.senseTime;
    }

    /** Works out the rest, after {@link #atRate}. */
    void atRatio(Cell cell, SensorState s) {
        pull = cell.ratios.pull(s.ratio, s.cycles, sensing, w);
        perRatio = 1 / s.ratio;
        air = cell.bitTime * perRatio * perRate;
        time = s.senseTime + s.cycles * s.cycleTime + air;
        energy = s.bitEnergy + s.cycleEnergy * s.cycles + uplink * air;
        cost = energy + nu * time;
        perTime = 1 / time;
        bits = cell.taskTime * perTime;
        beamPerEnergy = bits * (s.perGain * cell.perEfficiency * cell.perChargingTime);
    }
}
