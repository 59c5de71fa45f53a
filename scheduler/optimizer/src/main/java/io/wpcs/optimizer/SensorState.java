package io.wpcs.optimizer;

/**
 * One sensor inside the fast solver: its constants, its current point (S, R), and the tangent there. Reused for round
 * after round.
 *
 * <p>S = e^z − 1 is the uplink's signal-to-noise ratio. Past the uplink cap the rate x stays put, and S goes on raising
 * ν. A point is optimal when R is the best ratio for S and its level, (1 + b·ℓ)·M/(a·b·η·h), equals the market's 1/μ.
 * That level is almost proportional to S, so Newton's method converges from afar.
 */
final class SensorState {
    /** Stands in for S = 0, where the time for a bit is infinite. */
    static final double IDLE = 1e-100;

    private static final int MAX_RATIO_STEPS = 30;
    private static final double ENTRY_ACCURACY = 4e-3;
    private static final double RATIO_NEAR = 0.7;

    // Constants of the round.
    private double gain;
    private double k;
    private double perHarvest;
    private double perWorth;
    private double b;
    private double senseTime;
    private double cycleTime;
    private double bitEnergy;
    private double cycleEnergy;
    private double maxSnr;
    private double maxRate;
    private double threshold;
    private double entryRatio;

    // The point.
    private double snr;
    private double ratio;
    private double z;
    private double cycles;

    // The tangent: at a level V, S moves by snrSlope·(V − level), and R by ratioStep + ratioSlope·ΔS.
    private double level;
    private double capLevel;
    private double snrSlope;
    private double ratioStep;
    private double ratioSlope;

    void load(Cell cell, Sensor sensor) {
        gain = sensor.channelGain();
        double perGain = 1 / (gain + 1e-150);
        k = cell.noisePower * perGain;
        perHarvest = cell.perEfficiency * perGain;
        b = sensor.utilityScale();
        perWorth = perHarvest / (sensor.utilityWeight() * b);
        senseTime = 1 / sensor.sensingRate();
        cycleTime = 1 / sensor.cpuFrequency();
        bitEnergy = sensor.rewardEnergyPerBit() + sensor.sensingEnergyPerBit();
        cycleEnergy = sensor.energyPerCycle();
        maxSnr = sensor.maxTransmitPower();
        if (maxSnr < Double.POSITIVE_INFINITY) {
            maxSnr /= k;
            maxRate = Elementary.log1p(maxSnr);
        }
        entryRatio = cell.minRatio;
        snr = Double.NaN;
        ratio = Double.NaN;
    }

    /** Carries the last round's point over to the new gain h: S goes with h², and the cost of a first bit with 1/h. */
    void recall(Cell cell, WarmStart start, int j) {
        ratio = cell.clampRatio(start.ratio(j));
        if (!start.hasHints()) {
            entryRatio = ratio;
            return;
        }
        double oldGain = start.gain(j);
        double oldEntry = start.entryRatio(j);
        double change = gain / oldGain;
        snr = start.snr(j) * change * change;
        entryRatio = cell.clampRatio(
                oldEntry + Elementary.roughLogRatio(oldGain, gain) * oldEntry / (cell.epsilon * oldEntry + 2));
    }

    /** Finds κ = a·b·η·h/M at x = 0 and the best R there. The last step is taken on M's parabola. */
    void findThreshold(Cell cell) {
        double m = k * cell.bitTime;
        double r = entryRatio;
        threshold = Double.NaN;
        for (int step = 0; step < MAX_RATIO_STEPS; step++) {
            double c = cell.fastCyclesPerBit(r);
            double pull = cell.pull(r, c, bitEnergy, cycleEnergy);
            double miss = Elementary.roughLogRatio(pull, m);
            double next = cell.clampRatio(r - miss * cell.ratioPerLogPull(r, c, pull, cycleEnergy));
            if (next == r || (Math.abs(miss) < ENTRY_ACCURACY && cell.isInterior(next))) {
                double perR = 1 / r;
                double cost = bitEnergy
                        + cycleEnergy * c
                        + perR * (m + 0.5 * cell.usefulShare * (pull - m) * perR * (next - r));
                double kappa = 1 / (cell.loss(r) * cost * perWorth);
                threshold = kappa > Cell.LEAST_PRICE && maxSnr > Cell.LEAST_PRICE ? kappa : 0;
                entryRatio = next;
                return;
            }
            r = next;
        }
    }

    /** Takes the recalled point or, with none, the one that the tangent at S = 0 gives for this level. */
    void start(Cell cell, double at) {
        if (!(threshold * at > 1)) {
            leaveOut();
        } else if (!(snr > IDLE && snr < Double.POSITIVE_INFINITY)) {
            snr = (threshold * at - 1) / (1 + b * cell.taskTime * entryRatio / (cell.bitTime * cell.loss(entryRatio)));
            ratio = Double.isNaN(ratio) ? entryRatio : ratio;
        }
        evaluate(cell);
    }

    /** Follows the tangent to this level, or to the beam cap if that comes first. */
    void move(Cell cell, double at) {
        if (threshold * at > 1) {
            double change = snrSlope * ((at < capLevel ? at : capLevel) - level);
            // A fall of more than half is bent, so that S stays positive.
            double next = change > -0.5 * snr ? snr + change : -0.25 * snr * (snr / change);
            ratio = cell.clampRatio(ratio + ratioStep + (Math.abs(change) < snr ? ratioSlope * change : 0));
            snr = next > IDLE ? next : IDLE;
        } else {
            leaveOut();
        }
        evaluate(cell);
    }

    private void leaveOut() {
        snr = IDLE;
        ratio = entryRatio;
    }

    private void evaluate(Cell cell) {
        z = Elementary.log1p(snr);
        cycles = cell.fastCyclesPerBit(ratio);
    }

    /** Takes the tangent at the current point, and bids it, to be trusted for relative steps up to {@code reach}. */
    void bid(Cell cell, Market market, int i, double reach) {
        if (threshold == 0) {
            market.bid(i, 0, 0, 0, 0);
            market.trust(i, 0, Double.POSITIVE_INFINITY);
            return;
        }
        boolean capped = snr > maxSnr;
        double perX = 1 / (capped ? maxRate : z);
        double nu = timeWorth();
        double uplink = k * (capped ? maxSnr : snr);
        double m = cell.bitTime * (uplink + nu) * perX;
        double w = cycleEnergy + nu * cycleTime;
        double sensing = bitEnergy + nu * senseTime;

        double pull, miss, perLogPull, target;
        for (int step = 0; ; step++) {
            pull = cell.pull(ratio, cycles, sensing, w);
            miss = Elementary.roughLogRatio(pull, m);
            perLogPull = cell.ratioPerLogPull(ratio, cycles, pull, w);
            target = cell.clampRatio(ratio - miss * perLogPull);
            if (Math.abs(miss) < RATIO_NEAR || target == ratio || step == MAX_RATIO_STEPS) {
                break;
            }
            ratio = target;
            cycles = cell.fastCyclesPerBit(ratio);
        }
        ratioStep = target - ratio;
        double nuS = k * z;
        ratioSlope = cell.isInterior(target)
                ? perLogPull
                        * nuS
                        * (cell.bitTime * perX * pull - cell.pull(ratio, cycles, senseTime, cycleTime) * m)
                        / (m * pull)
                : 0;

        double perR = 1 / ratio;
        double air = cell.bitTime * perR * perX;
        double tau = senseTime + cycles * cycleTime + air;
        double energy = bitEnergy + cycleEnergy * cycles + uplink * air;
        double cost = energy + nu * tau;
        double perTau = 1 / tau;
        double bits = cell.taskTime * perTau;
        double cyclesR = cell.epsilon * (cycles + cell.expEpsilon);
        double airS = capped ? 0 : air * perX / (1 + snr);
        double logBitsS = airS * perTau;
        double logBitsR = (air * perR - cyclesR * cycleTime) * perTau;
        double loss = cell.loss(ratio);

        double sated = b * bits * cost;
        double levelR = sated * (logBitsR - (1 - cell.usefulShare) * perR);
        double saving = 0.5 * cell.usefulShare * (pull - m) * perR * perR * ratioStep;
        level = perWorth * ((loss + b * bits) * (cost + saving) + levelR * ratioStep);
        double levelS = perWorth * ((loss + b * bits) * nuS * tau + sated * logBitsS + levelR * ratioSlope);
        snrSlope = 1 / levelS;

        double scale = bits * perHarvest * cell.perChargingTime;
        double powerR = energy * logBitsR + cycleEnergy * cyclesR - uplink * air * perR;
        double power = scale * (energy + powerR * ratioStep);
        double powerS = scale * (energy * logBitsS + nu * airS + powerR * ratioSlope);
        powerS = powerS > 0 ? powerS : 0;
        double ceiling = cell.maxBeamPower;
        capLevel = Double.POSITIVE_INFINITY;
        if (ceiling < Double.POSITIVE_INFINITY) {
            capLevel = level + (ceiling - power) * levelS / powerS;
        }
        if (!capped && maxSnr < Double.POSITIVE_INFINITY) {
            ceiling = Math.min(ceiling, power + powerS * (maxSnr - snr));
        }
        market.bid(i, level, power, powerS * snrSlope, ceiling);

        double width = reach * snr * levelS;
        if (snr == IDLE) {
            market.trust(i, 0, 1 / threshold);
        } else if (Math.abs(ratioStep) > reach * perLogPull || capLevel < level - width) {
            market.trust(i, 0, 0);
        } else {
            market.trust(i, level - width, capLevel <= level + width ? Double.POSITIVE_INFINITY : level + width);
        }
    }

    private double timeWorth() {
        double nu = k * (z * snr + (z - snr));
        return nu > 0 ? nu : 0;
    }

    /** Writes the current point's allocation, and its part of the certificate. */
    void writeTo(Cell cell, Plan plan, Certificate certificate, int i, double price) {
        double priority = threshold - cell.energyPrice;
        plan.priority[i] = priority;
        plan.ratio[i] = ratio;
        plan.cyclesPerBit[i] = cycles;
        if (priority <= cell.lambda(price)) {
            certificate.leaveOut(i);
            return;
        }
        boolean capped = snr > maxSnr;
        double perX = 1 / (capped ? maxRate : z);
        double nu = timeWorth();
        double uplink = capped ? plan.sensors[i].maxTransmitPower() : k * snr;
        double air = cell.bitTime * perX / ratio;
        double tau = senseTime + cycles * cycleTime + air;
        double energy = bitEnergy + cycleEnergy * cycles + uplink * air;
        double bits = cell.taskTime / tau;
        plan.bits[i] = bits;
        plan.transmitTime[i] = bits * air;
        plan.transmitPower[i] = uplink;
        plan.beamPower[i] = bits * energy * perHarvest * cell.perChargingTime;

        double m = cell.bitTime * (uplink + nu) * perX;
        double pull = cell.pull(ratio, cycles, bitEnergy + nu * senseTime, cycleEnergy + nu * cycleTime);
        double leastCost = cell.loss(ratio) * (energy + nu * tau) - cell.mostSaving(ratio, pull, m);
        double ownPrice = capLevel > 0 && capLevel * price < 1 ? 1 / capLevel : price;
        double capWorth = ownPrice > price ? (ownPrice - price) * cell.maxBeamPower * cell.settings.chargingTime() : 0;
        certificate.serve(i, ownPrice * leastCost * perWorth, ownPrice * perHarvest * nu * cell.taskTime + capWorth);
    }

    void remember(float[] hints, int i) {
        WarmStart.putHints(hints, i, gain, snr, entryRatio);
    }
}
