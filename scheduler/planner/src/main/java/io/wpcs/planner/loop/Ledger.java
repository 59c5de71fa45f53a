package io.wpcs.planner.loop;

import io.wpcs.optimizer.Allocation;
import io.wpcs.planner.Delivery;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.ReportTable;
import java.util.ArrayList;
import java.util.List;

/** Collects what a round's reports showed and what its sensors were given, and makes the plan of that. */
final class Ledger {
    /** Of the sensors that may get a slot or a task, in the order of their keys. */
    final List<Bid> bids = new ArrayList<>();

    private final List<Allocation> allocations = new ArrayList<>();
    private final List<Double> stores = new ArrayList<>();
    private final List<Order> orders = new ArrayList<>();
    private final Site site;
    private boolean counters;
    private double deliveredBits;
    private int dead;
    private int outOfReach;
    private double utility;
    private double energy;
    private double plannedBits;
    private int charging;
    private int waking;

    Ledger(Site site) {
        this.site = site;
    }

    /** Counts a report, and returns whether it keeps the bid. */
    boolean enter(Device device, double freshBits, Bid bid) {
        counters |= !Double.isNaN(device.counter);
        deliveredBits += Double.isNaN(freshBits) ? 0 : freshBits;
        dead += bid.stored < device.reserve ? 1 : 0;
        outOfReach += site.peak > 0 && bid.isOutOfReach() ? 1 : 0;
        return (bid.limit > site.leastPrice || bid.sensedBits() > 0) && bids.add(bid);
    }

    /** Once the market has given the bids their slots. */
    Plan settle(ReportTable reports, Market market, Recall recall, boolean warm) {
        double perJoule = site.peak > 0 ? 1 / site.peak : 0;
        int[] places = new int[bids.size()];
        for (Bid bid : bids) {
            double bits = bid.sensedBits();
            if (bits > 0 || bid.seconds > 0) {
                places[orders.size()] = bid.place;
                grant(reports.sensorId(bid.row), bid, bits, bid.limit * perJoule);
            }
        }
        Memory memory = new Memory(recall.finish(places, orders, market.price));
        double cost = site.energyPrice * energy;
        double reward = utility - cost;
        Delivery delivery = new Delivery(
                plannedBits,
                counters ? deliveredBits : Double.NaN,
                recall.utility - cost,
                dead,
                charging,
                waking,
                recall.count,
                recall.lost,
                stores);
        return new Plan(
                allocations,
                market.price * perJoule,
                reward,
                market.bound,
                market.bound > reward ? 1 - reward / market.bound : 0,
                utility,
                energy,
                allocations.size(),
                outOfReach,
                market.passes,
                warm,
                delivery,
                memory,
                null);
    }

    private void grant(String sensorId, Bid bid, double bits, double priority) {
        double joules = bid.seconds * bid.power();
        allocations.add(
                bid.task.allocation(sensorId, bits, joules / site.accessPoint.chargingTime(), priority, bid.slots));
        stores.add(bid.stored);
        orders.add(bid.order(site, bits));
        utility += bid.value();
        energy += joules;
        plannedBits += bid.expectedBits(bits);
        charging += bid.seconds > 0 ? 1 : 0;
        waking += bits > 0 ? 1 : 0;
    }
}
