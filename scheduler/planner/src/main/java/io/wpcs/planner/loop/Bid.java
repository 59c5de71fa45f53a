package io.wpcs.planner.loop;

import io.wpcs.optimizer.Slot;
import io.wpcs.optimizer.internal.FastExpLog;
import java.util.ArrayList;
import java.util.List;

/** One sensor's demand for beam time, at a few levels of power, and then what it is given. */
final class Bid {
    private static final int LEVELS = 4;

    /** How far below its most efficient input a harvester is still tried, and below a full beam, in nats. */
    private static final double BELOW_BEST = 0.22;

    private static final double WIDEST_RANGE = 3;

    /** The share of the charging time over which the decline of a joule's worth is measured. */
    private static final double USUAL_SLOT = 0.25;

    // An uncertain harvest may overflow the store. That risk takes a share of the room, and steepens the decline.
    private static final double RISK_TO_ROOM = 0.4;
    private static final double RISK_TO_DECLINE = 2.1;

    final Worth worth = new Worth();
    final Task task = new Task();
    final List<Slot> slots = new ArrayList<>(0);

    // Where the sensor stands in the reports and in the new memory, and what its store held at its report.
    int row;
    int place;
    double stored;

    /** The price of a second above which it takes no slot. */
    double limit;

    // Its answer to the last price.
    double seconds;
    double surplus;

    private int level;
    private double trim;

    private final double[] powers = new double[LEVELS];

    /** The watts that it is expected to gain. */
    private final double[] rates = new double[LEVELS];

    /** The most joules that it can be expected to keep. */
    private final double[] rooms = new double[LEVELS];

    private final double[] declines = new double[LEVELS];

    void prepare(Site site, Device device, Belief belief, Tracker tracker, HarvestTable table) {
        ChannelEstimate channel = belief.channel;
        channel.forecast((site.startAtMs - device.timestamp) / (1e3 * site.length), site.forecaster);
        task.shape(site, device, channel, belief.ratio);
        belief.ratio = task.ratio;
        trim = belief.store.hopedTrim();

        HarvestTable.Row harvest = table.row(channel.spread);
        double full = Arithmetic.log(site.peak * channel.next * channel.next);
        double strongest = Math.min(full, harvest.ample);
        double power = strongest < full ? site.peak * Arithmetic.exp(strongest - full) : site.peak;
        double step =
                Arithmetic.clamp(strongest - harvest.thriftiest + BELOW_BEST, BELOW_BEST, WIDEST_RANGE) / (LEVELS - 1);
        double weaker = Arithmetic.exp(-step);
        double offer = 0;
        for (int j = 0; j < LEVELS; j++) {
            powers[j] = j == 0 ? power : powers[j - 1] * weaker;
            rates[j] = trim * harvest.mean(strongest - j * step);
            offer = Math.max(offer, rates[j] / (site.energyPrice * powers[j] + site.usualPrice + 1e-30));
        }
        // Beams that are off say nothing of what a joule will cost.
        worth.assess(site, device, tracker, task, trim * belief.luck(offer / trim, site.peak > 0), offer);
        setLimit(site, device.storage - tracker.ahead.joules, harvest, strongest, step);
    }

    private void setLimit(Site site, double room, HarvestTable.Row harvest, double strongest, double step) {
        limit = 0;
        double decline = 0;
        for (int j = 0; j < LEVELS; j++) {
            double cost = site.energyPrice * powers[j];
            rooms[j] = 0;
            if (room > 0 && worth.price * rates[j] > cost + site.leastPrice) {
                decline = decline > 0
                        ? decline
                        : worth.decline(
                                USUAL_SLOT * site.accessPoint.chargingTime() * rates[0] + site.minSlot * rates[j]);
                double risk = 1 - harvest.steadiness(strongest - j * step);
                rooms[j] = room * (1 - RISK_TO_ROOM * risk);
                declines[j] = decline + RISK_TO_DECLINE * risk / room;
                // The worth is concave, so the shortest slot pays most for a second.
                double most = worth.price * rates[j] - cost;
                if (most > limit) {
                    limit = Math.max(limit, site.minSlot == 0 ? most : value(j, site.minSlot) / site.minSlot - cost);
                }
            }
        }
    }

    /** Whether no power that a beam has turns its harvester on. */
    boolean isOutOfReach() {
        return rates[0] == 0;
    }

    /** Chooses the level and the seconds, at most so many, that leave it most at this price of a second. */
    void answer(Site site, double price, double most) {
        seconds = 0;
        surplus = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < LEVELS; j++) {
            if (rooms[j] > 0) {
                double cost = site.energyPrice * powers[j] + price;
                double wanted = Math.min(rooms[j], (worth.price * rates[j] / cost - 1) / declines[j]);
                double time = Arithmetic.clamp(wanted / rates[j], site.minSlot, most);
                double left = value(j, time) - cost * time;
                if (left > surplus) {
                    surplus = left;
                    seconds = time;
                    level = j;
                }
            }
        }
    }

    double power() {
        return powers[level];
    }

    /** The worth of the seconds that it has chosen. */
    double value() {
        return seconds == 0 ? 0 : value(level, seconds);
    }

    /** What it should be told to sense, given its slot. */
    double sensedBits() {
        double bits = Math.min(task.bits, worth.burst(seconds * rates[level]) / task.joules);
        return bits >= 1 ? bits : 0;
    }

    double expectedBits(double sensedBits) {
        return Arithmetic.clamp(worth.spare(seconds * rates[level]) / task.joules, 0, sensedBits);
    }

    Order order(Site site, double sensedBits) {
        Order order = new Order();
        order.startAt = site.startAtMs;
        if (!slots.isEmpty()) {
            order.slotStart = slots.get(0).start() / site.accessPoint.chargingTime();
            order.seconds = seconds;
            order.power = power();
            order.harvest = seconds * rates[level] / trim;
        }
        order.bits = sensedBits;
        order.joules = sensedBits * task.joules;
        return order;
    }

    private double value(int j, double time) {
        return worth.price * FastExpLog.log1p(declines[j] * Math.min(rooms[j], rates[j] * time)) / declines[j];
    }
}
