package io.wpcs.planner.loop;

import io.wpcs.optimizer.Slot;
import io.wpcs.optimizer.internal.FastExpLog;
import java.util.ArrayList;
import java.util.List;

/** One sensor's demand for beam time, at a few levels of power, and then what it is given. */
final class Bid {
    private static final int LEVELS = 4;

    /** How far below its most efficient input a harvester is still tried, and below a full beam, in nats. */
    private static final double BELOW_BEST = 0.82;

    private static final double WIDEST_RANGE = 5;

    /** A sensor buys when its channel is good, which is this many standard deviations above its usual one. */
    private static final double LUCK = 0.51;

    private static final double USUAL_SLOT = 0.3;
    private static final double SURE_HARVEST = 1.3;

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

    /** @param usualPrice of a second of a beam */
    void prepare(Site site, Device device, Belief belief, Tracker tracker, HarvestTable table, double usualPrice) {
        ChannelEstimate channel = belief.channel;
        channel.forecast((site.startAtMs - device.timestamp) / (1e3 * site.length));
        task.shape(site, device, channel, belief.ratio);
        trim = belief.store.hopedTrim();
        HarvestTable.Row harvest = table.row(channel.spread);
        worth.assess(site, device, tracker, task, par(site, channel, harvest, usualPrice));

        double strongest = site.logPeak + 2 * Arithmetic.log(channel.next);
        double step =
                Arithmetic.clamp(strongest - harvest.thriftiest + BELOW_BEST, BELOW_BEST, WIDEST_RANGE) / (LEVELS - 1);
        double weaker = Arithmetic.exp(-step);
        double room = device.storage - tracker.ahead.joules;
        limit = 0;
        boolean fitted = false;
        for (int j = 0; j < LEVELS; j++) {
            powers[j] = j == 0 ? site.peak : powers[j - 1] * weaker;
            rates[j] = trim * harvest.mean(strongest - j * step);
            double first = worth.price * rates[j] - site.accessPoint.energyPrice() * powers[j];
            rooms[j] = first > 0 ? room * harvest.steadiness(strongest - j * step) : 0;
            if (rooms[j] > 0) {
                if (!fitted) {
                    worth.fit(USUAL_SLOT * site.accessPoint.chargingTime() * rates[0] + rates[j] * site.minSlot);
                    fitted = true;
                }
                limit = Math.max(
                        limit,
                        site.minSlot == 0
                                ? first
                                : value(j, site.minSlot) / site.minSlot - site.accessPoint.energyPrice() * powers[j]);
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
                double cost = site.accessPoint.energyPrice() * powers[j] + price;
                double wanted = Math.min(rooms[j], (worth.price * rates[j] / cost - 1) / worth.decline);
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
        return Math.min(task.bits, worth.burst(SURE_HARVEST * seconds * rates[level]) / task.joules);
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
        task.order(order, sensedBits);
        return order;
    }

    private double value(int j, double time) {
        return worth.price * FastExpLog.log1p(worth.decline * Math.min(rooms[j], rates[j] * time)) / worth.decline;
    }

    /** What a joule for this sensor usually costs: at full power or at its harvester's best, whichever is cheaper. */
    private double par(Site site, ChannelEstimate channel, HarvestTable.Row harvest, double usualPrice) {
        double strongest = site.logPeak + 2 * Arithmetic.log(channel.usual * (1 + LUCK * Math.sqrt(channel.stray)));
        double best = Arithmetic.clamp(harvest.thriftiest, strongest - WIDEST_RANGE, strongest);
        double energy = site.accessPoint.energyPrice() * site.peak;
        double full = (energy + usualPrice) / (harvest.mean(strongest) + 1e-30);
        double thrifty = (energy * Arithmetic.exp(best - strongest) + usualPrice) / (harvest.mean(best) + 1e-30);
        return Math.min(full, thrifty) / trim;
    }
}
