package io.wpcs.planner.loop;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Slot;
import io.wpcs.optimizer.internal.FastExpLog;
import io.wpcs.optimizer.internal.model.RatioRange;
import java.util.List;

/**
 * The cheapest way for one sensor to deliver a bit: the paper's steps on the uplink's rate and on the ratio R_n, with the
 * energy of waking as the price of the task's time, on a channel that is lowered by a margin. Figures are for one sensed bit.
 */
final class Task {

    private static final double ROUNDING = 1 - 1e-9;

    /** The share of the store that prices time besides, so that a device that wakes for free does not send ever slower. */
    private static final double HASTE = 0.024;

    /** The spread from which a channel counts as fully faded. */
    private static final double FADED = 0.46;

    private static final double CAUTION = 2;
    private static final double LAST_STEP = 0.05;
    private static final int MOST_STEPS = 30;

    double ratio;
    double joules;

    /** The most that fit the time and the store. */
    double bits;

    private double sensingTime;
    private double compressionTime;
    private double airtime;
    private double power;
    private double rewardEnergy;

    void shape(Site site, Device device, ChannelEstimate channel, double lastRatio) {
        AccessPoint accessPoint = site.accessPoint;
        double usable = device.storage - device.floor();
        double timePrice = (device.wake + HASTE * usable) / accessPoint.taskTime();
        double drawn = device.radio + timePrice;
        double gain = channel.next * channel.next;

        // In a faded channel a task fails about once in e^margin, and each nat of margin takes a nat off the rate.
        double clearRate = Arithmetic.log1p(Math.min(drawn, device.uplinkCap) * gain / accessPoint.noisePower());
        double margin = Math.min(1, channel.spread / FADED) * Arithmetic.log1p(CAUTION * clearRate);
        double noise = accessPoint.noisePower() * Arithmetic.exp(margin) / gain;
        double rate = cheapestRate(drawn / noise);
        power = noise * FastExpLog.expm1(rate);
        if (power > device.uplinkCap) {
            power = device.uplinkCap;
            rate = FastExpLog.log1p(power / noise);
        }
        double secondsPerSentBit = Arithmetic.LN2 / (accessPoint.bandwidth() * Math.max(rate, 1e-30));

        double sensing = device.sensingEnergy + device.rewardEnergy;
        double cycles = findRatio(
                site.ratios,
                lastRatio,
                sensing + timePrice / device.sensingRate,
                device.cycleEnergy + timePrice / device.frequency,
                (power + drawn) * secondsPerSentBit);
        rewardEnergy = device.rewardEnergy;
        sensingTime = 1 / device.sensingRate;
        compressionTime = cycles / device.frequency;
        airtime = secondsPerSentBit / ratio;
        joules = sensing + device.cycleEnergy * cycles + (power + device.radio) * airtime + 1e-30;
        bits = ROUNDING * Math.min(accessPoint.taskTime() / (sensingTime + compressionTime + airtime), usable / joules);
    }

    Allocation allocation(String sensorId, double sensedBits, double beamPower, double priority, List<Slot> slots) {
        return new Allocation(
                sensorId,
                beamPower,
                sensedBits,
                ratio,
                sensedBits * sensingTime,
                sensedBits * compressionTime,
                sensedBits * airtime,
                sensedBits > 0 ? power : 0,
                sensedBits * rewardEnergy,
                priority,
                slots,
                false);
    }

    /** About the x, in nats, with x·e^x − e^x + 1 = worth. The cost of a bit is flat around it. */
    private static double cheapestRate(double worth) {
        if (worth <= 20) {
            return Arithmetic.log1p(Math.sqrt(2 * worth) + worth / 5);
        }
        double log = Arithmetic.log(worth - 1) - 1;
        double logLog = Arithmetic.log(log);
        return 1 + log - logLog + logLog / log;
    }

    /** Newton's method from the last round's ratio, as in {@link RatioRange#best}. Returns the cycles for a bit. */
    private double findRatio(RatioRange range, double start, double sensing, double cycle, double sending) {
        ratio = range.clamp(start);
        double cycles = range.cycles(ratio);
        for (int step = 0; step < MOST_STEPS; step++) {
            double pull = range.pull(ratio, cycles, sensing, cycle);
            if (pull >= sending ? ratio == range.min : ratio == range.max) {
                break;
            }
            double from = ratio;
            ratio = range.clamp(from
                    + Arithmetic.clamp(Arithmetic.log(sending / pull), -2, 2)
                            * range.stride(from, cycles, pull, cycle));
            cycles = range.cycles(ratio);
            if (Math.abs(ratio - from) < LAST_STEP) {
                break;
            }
        }
        return cycles;
    }
}
