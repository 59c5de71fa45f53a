package io.wpcs.optimizer.internal.slots;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.FastExpLog;
import io.wpcs.optimizer.internal.model.AllocationTable;
import io.wpcs.optimizer.internal.model.BitCosts;
import io.wpcs.optimizer.internal.model.Certificate;
import io.wpcs.optimizer.internal.model.RatioRange;
import io.wpcs.optimizer.internal.model.Recall;
import io.wpcs.optimizer.internal.model.RoundConstants;
import io.wpcs.optimizer.internal.model.SensorState;
import io.wpcs.optimizer.internal.model.Tangent;
import io.wpcs.optimizer.internal.model.Uplink;

/**
 * One sensor's demand for energy, as the {@link SlotSolver} sees it: its mean yield against its level 1/μ.
 *
 * <p>While the sensor has task time to spare, ν = 0 and its demand is exactly straight. Once it is <em>busy</em> for all of
 * T, its demand follows S. Then a {@link Tangent} stands in for it, and is taken again when a price lies beyond its reach.
 */
final class SensorDemand {
    private static final double MAX_SNR = 1e150;
    private static final int PLAIN_STEPS = 6;
    private static final int MAX_STEPS = 200;
    private static final int MAX_ENTRY_STEPS = 12;

    final SensorState point = new SensorState();
    final PowerLadder ladder = new PowerLadder();
    final Uplink uplink = new Uplink();

    /** a/T0: the yield that it wants for each unit of level, while it has time to spare. */
    private double appetite;

    /** 1/κ, the level at which it starts to buy. */
    private double entryLevel;

    /** The yield at which it becomes busy. */
    private double busyYield;

    // The tangent's yield and its slope in S, if there is a tangent; the rest of it is in the point.
    private boolean hasTangent;
    private double tangentYield;
    private double yieldS;

    // Where the search for a busy point starts.
    private double firstSnr;
    private double firstRatio;

    /** What all sensors of a round share: its constants, how far a tangent is trusted, and scratch space. */
    record Context(RoundConstants round, Beams beams, double reach, Tangent tangent, Purchase purchase) {}

    void load(RoundConstants round, Sensor sensor) {
        point.load(round, sensor);
        uplink.load(round, sensor, point.perGain);
        appetite = sensor.utilityWeight() * round.perChargingTime;
        hasTangent = false;
        firstSnr = SensorState.IDLE;
        firstRatio = Double.NaN;
    }

    /** Carries the last round's point over to the new gain h. S goes with h², or with h if the radio's own power rules. */
    void recall(RatioRange ratios, Recall start, int known) {
        firstRatio = ratios.clamp(start.ratio(known));
        point.entryRatio = start.hasHints() ? ratios.clamp(start.entryRatio(known)) : firstRatio;
        if (start.hasHints()) {
            double change = start.perGain(known) / point.perGain;
            double snr = start.snr(known) * change * (uplink.drawsPower() ? 1 : change);
            firstSnr = snr > SensorState.IDLE && snr < MAX_SNR ? snr : SensorState.IDLE;
        }
    }

    /** Finds the cheapest bit, at ν = 0, and with it κ. Writes to the plan the work that would fill T with such bits. */
    void enter(Context context, AllocationTable plan, int i, double accuracy) {
        RoundConstants round = context.round();
        RatioRange ratios = round.ratios;
        BitCosts at = context.tangent().at;
        point.snr = SensorState.IDLE;
        point.z = SensorState.IDLE;
        uplink.atRate(round, point, at);
        double next = point.entryRatio;
        for (int step = 0; step <= MAX_ENTRY_STEPS; step++) {
            double ratio = step < MAX_ENTRY_STEPS ? next : ratios.best(at.sensing, at.w, at.m);
            double cycles = ratios.cycles(ratio);
            double pull = ratios.pull(ratio, cycles, at.sensing, at.w);
            point.ratio = ratio;
            point.cycles = cycles;
            if (Math.abs(at.m - pull) < accuracy * pull) {
                break;
            }
            next = ratios.clamp(
                    ratio + FastExpLog.roughLogRatio(at.m, pull) * ratios.stride(ratio, cycles, pull, at.w));
            if (next == ratio) {
                break;
            }
        }
        at.atRatio(round, point);
        entryLevel = leastLevel(round, at);
        busyYield = write(at, plan, i);
        point.entryRatio = point.ratio;
        double kappa = 1 / entryLevel;
        point.threshold = kappa > RoundConstants.LEAST_PRICE && point.maxSnr > SensorState.IDLE ? kappa : 0;
    }

    /** Leaves in the round's {@link Purchase} what the sensor buys at this λ, and returns whether it is then busy. */
    boolean buy(Context context, double lambda) {
        Purchase purchase = context.purchase();
        if (hasTangent && Math.abs(aim(context, lambda, 0)) <= context.reach() * point.snr) {
            return true;
        }
        purchase.find(ladder, lambda, entryLevel, appetite, 0, 1);
        boolean busy = purchase.meanYield > busyYield;
        if (busy) {
            search(context, lambda, 0);
        }
        if (!(purchase.share > 0)) {
            // Rounding at its threshold, which must still part the served from the rest.
            purchase.share = SensorState.IDLE;
            purchase.meanYield = SensorState.IDLE * ladder.yieldOf(PowerLadder.TOP);
        }
        return busy;
    }

    /**
     * Writes the sensor's best use of a yield, and notes its terms of the bound at this λ. Returns the yield that it needs,
     * which is 0 if it can do nothing.
     */
    double work(Context context, double lambda, double granted, AllocationTable plan, int i, Certificate certificate) {
        RoundConstants round = context.round();
        Purchase purchase = context.purchase();
        BitCosts at = context.tangent().at;
        boolean busy = buy(context, lambda);
        double price = 1 / purchase.level;
        double rent = 0;
        if (purchase.share >= 1) {
            double profit = ladder.bestEarning(price, round.minPrice)
                    - lambda * context.beams().budgetEach();
            rent = round.chargingTime * Math.max(0, profit);
        }
        if (busy) {
            stepToPoint(context);
            rent += price * point.perGain * round.perEfficiency * at.nu * round.taskTime;
        }
        certificate.note(i, price * (busy ? leastLevel(round, at) : entryLevel), rent);

        double needed = busyYield;
        if (busy && granted > busyYield) {
            if (granted < purchase.meanYield * (1 - context.reach() * context.reach())) {
                search(context, lambda, granted);
                stepToPoint(context);
            }
            needed = write(at, plan, i);
        }
        if (!(needed < Double.POSITIVE_INFINITY && plan.transmitTime[i] > 0)) {
            return 0;
        }
        if (granted < needed) {
            plan.shrink(i, granted / needed);
            return granted;
        }
        return needed;
    }

    /** The sensor's term of the bound with ν = 0 and profit(g) = 0: loose if it is busy, but always finite. */
    double looseBound(Context context, double lambda) {
        context.purchase().find(ladder, lambda, Double.MAX_VALUE, 1, 0, 1);
        double y = Math.max(entryLevel / context.purchase().level, Double.MIN_NORMAL);
        return y < 1 ? appetite * context.round().chargingTime * (y - 1 - Math.log(y)) : 0;
    }

    /** The step in S, along the tangent, to a fixed yield or, if that is 0, to what the sensor buys at λ. */
    private double aim(Context context, double lambda, double fixedYield) {
        Purchase purchase = context.purchase();
        if (fixedYield > 0) {
            purchase.step = (fixedYield - tangentYield) / yieldS;
        } else {
            purchase.find(ladder, lambda, point.level, point.snrSlope, tangentYield, yieldS);
        }
        return purchase.step;
    }

    /** Newton's method on S, until the aim is within reach. A step's sign is sure, so a bracket guards it. */
    private void search(Context context, double lambda, double fixedYield) {
        if (!hasTangent) {
            point.snr = firstSnr;
            point.ratio = firstSnr > SensorState.IDLE ? firstRatio : point.entryRatio;
            takeTangent(context);
        }
        double low = SensorState.IDLE;
        double high = MAX_SNR;
        for (int steps = 0; ; steps++) {
            double snr = point.snr;
            double step = aim(context, lambda, fixedYield);
            if (Math.abs(step) <= context.reach() * snr) {
                return;
            }
            low = step > 0 ? snr : low;
            high = step > 0 ? high : snr;
            if (high - low <= context.reach() * context.reach() * low || steps == MAX_STEPS) {
                context.purchase().step = 0;
                return;
            }
            moveTo(context.round().ratios, nextSnr(snr, step, low, high, steps));
            takeTangent(context);
        }
    }

    private static double nextSnr(double snr, double step, double low, double high, int steps) {
        // A fall of nearly all of S is bent, so that S stays positive.
        double next = step > -0.9 * snr ? snr + step : -0.09 * snr * (snr / step);
        boolean newton = steps < PLAIN_STEPS || steps % 2 == 1;
        return newton && next > low && next < high ? next : Math.sqrt(low * high);
    }

    private void moveTo(RatioRange ratios, double snr) {
        double change = snr - point.snr;
        double following = Math.abs(change) < point.snr ? point.ratioSlope * change : 0;
        point.ratio = ratios.clamp(point.ratio + point.ratioStep + following);
        point.snr = snr;
    }

    private void takeTangent(Context context) {
        RoundConstants round = context.round();
        Tangent tangent = context.tangent();
        point.evaluate(round.ratios);
        uplink.atRate(round, point, tangent.at);
        tangent.take(round, point, context.reach());
        if (Math.abs(point.ratioStep) > context.reach() * tangent.stride) {
            point.ratio = round.ratios.best(tangent.at.sensing, tangent.at.w, tangent.at.m);
            point.cycles = round.ratios.cycles(point.ratio);
            tangent.take(round, point, Double.POSITIVE_INFINITY);
        }
        tangentYield = tangent.power;
        yieldS = tangent.powerS;
        hasTangent = true;
    }

    /** Takes the last step, which uses up the tangent, and works out the costs there. */
    private void stepToPoint(Context context) {
        RoundConstants round = context.round();
        moveTo(round.ratios, point.snr + context.purchase().step);
        point.evaluate(round.ratios);
        uplink.atRate(round, point, context.tangent().at);
        context.tangent().at.atRatio(round, point);
        hasTangent = false;
        firstSnr = point.snr;
        firstRatio = point.ratio;
    }

    /** min M/(a·b·η·h), the minimum being over R, and never overestimated. */
    private double leastLevel(RoundConstants round, BitCosts at) {
        double cost = round.ratios.loss(point.ratio) * at.cost - round.ratios.mostSaving(point.ratio, at.pull, at.m);
        return cost > 0 ? cost * point.perWorth : Double.NaN;
    }

    private double write(BitCosts at, AllocationTable plan, int i) {
        plan.ratio[i] = point.ratio;
        plan.cyclesPerBit[i] = point.cycles;
        plan.bits[i] = at.bits;
        plan.transmitTime[i] = at.bits * at.air;
        plan.transmitPower[i] = uplink.radiated(point);
        return at.beamPerEnergy * at.energy;
    }
}
