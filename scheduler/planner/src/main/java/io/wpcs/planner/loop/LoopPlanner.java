package io.wpcs.planner.loop;

import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Harvester;
import io.wpcs.planner.Delivery;
import io.wpcs.planner.LoopSettings;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Profile;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Plans a round for devices that store energy. For each report it updates a belief and makes a bid; the market sells the
 * beams' time; then each sensor decides whether to wake. For one thread.
 */
public final class LoopPlanner {
    private static final int MOST_TABLES = 256;
    private static final int ROW_BITS = 24;

    /** By curve, or by efficiency where there is none. */
    private final Map<Object, HarvestTable> tables = new HashMap<>();

    private final Device device = new Device();
    private final Belief belief = new Belief();

    /** What the reports have shown so far. */
    private static final class Survey {
        final List<Bid> bids = new ArrayList<>();
        double deliveredBits = Double.NaN;
        int dead;
        int outOfReach;
    }

    public Plan plan(Round round, LoopSettings loop, Memory memory) {
        Site site = new Site(round, loop, memory.sensors());
        long[] keys = new long[round.reports().size()];
        int[] rows = sortByKey(round.reports(), keys);
        Recall recall = new Recall(site, memory.sensors(), keys);
        Survey survey = survey(site, round.reports(), keys, rows, recall);
        Market market = new Market(site, survey.bids);
        return settle(site, round.reports(), survey, market, recall, memory);
    }

    private Survey survey(Site site, ReportTable reports, long[] keys, int[] rows, Recall recall) {
        Survey survey = new Survey();
        Tracker tracker = new Tracker(site, device, belief);
        Map<Profile, HarvestTable> ofProfiles = new IdentityHashMap<>(4);

        Bid bid = new Bid();
        for (int i = 0; i < keys.length; i++) {
            device.load(reports, rows[i], site);
            Profile profile = reports.profile(rows[i]);
            HarvestTable table = ofProfiles.get(profile);
            if (table == null) {
                table = table(profile.harvester(), site.accessPoint.conversionEfficiency());
                ofProfiles.put(profile, table);
            }
            boolean isNew = !recall.find(keys[i], belief);
            if (isNew) {
                belief.start(keys[i], device);
            }
            tracker.update(isNew, table);
            bid.prepare(site, device, belief, tracker, table);
            bid.place = recall.keep(belief);

            if (!Double.isNaN(device.counter)) {
                survey.deliveredBits = (Double.isNaN(survey.deliveredBits) ? 0 : survey.deliveredBits)
                        + (Double.isNaN(tracker.fresh) ? 0 : tracker.fresh);
            }
            survey.dead += belief.store.joules < device.reserve ? 1 : 0;
            survey.outOfReach += bid.isOutOfReach() ? 1 : 0;
            if (bid.limit > site.leastPrice || bid.sensedBits() > 0) {
                bid.row = rows[i];
                bid.stored = belief.store.joules;
                survey.bids.add(bid);
                bid = new Bid();
            }
        }
        return survey;
    }

    private static Plan settle(
            Site site, ReportTable reports, Survey survey, Market market, Recall recall, Memory before) {
        List<Allocation> allocations = new ArrayList<>();
        List<Double> stores = new ArrayList<>();
        List<Order> orders = new ArrayList<>();
        int[] places = new int[survey.bids.size()];
        double perJoule = site.peak > 0 ? 1 / site.peak : 0;
        double utility = 0;
        double energy = 0;
        double plannedBits = 0;
        int charging = 0;
        int waking = 0;
        for (Bid bid : survey.bids) {
            double bits = bid.sensedBits();
            if (bits > 0 || bid.seconds > 0) {
                double joules = bid.seconds * bid.power();
                allocations.add(bid.task.allocation(
                        reports.sensorId(bid.row),
                        bits,
                        joules / site.accessPoint.chargingTime(),
                        bid.limit * perJoule,
                        bid.slots));
                stores.add(bid.stored);
                places[orders.size()] = bid.place;
                orders.add(bid.order(site, bits));
                utility += bid.value();
                energy += joules;
                plannedBits += bid.expectedBits(bits);
                charging += bid.seconds > 0 ? 1 : 0;
                waking += bits > 0 ? 1 : 0;
            }
        }
        SensorMemories memories = recall.finish(places, orders, market.price);
        double lambda = market.price * perJoule;
        double cost = site.accessPoint.energyPrice() * energy;
        double reward = utility - cost;
        double bound = market.bound;
        Delivery delivery = new Delivery(
                plannedBits,
                survey.deliveredBits,
                recall.utility - cost,
                survey.dead,
                charging,
                waking,
                recall.count,
                recall.lost,
                stores);
        return new Plan(
                allocations,
                lambda,
                reward,
                bound,
                bound > reward ? (bound - reward) / bound : 0,
                utility,
                energy,
                allocations.size(),
                survey.outOfReach,
                market.passes,
                before.sensors().size() > 0,
                delivery,
                new Memory(memories),
                null);
    }

    private HarvestTable table(@Nullable Harvester curve, double efficiency) {
        if (tables.size() >= MOST_TABLES) {
            tables.clear();
        }
        return tables.computeIfAbsent(curve == null ? efficiency : curve, key -> new HarvestTable(curve, efficiency));
    }

    /** Fills in the sensors' keys in rising order, and returns their rows. So the order of arrival changes nothing. */
    private static int[] sortByKey(ReportTable reports, long[] keys) {
        long[] byRow = new long[keys.length];
        for (int row = 0; row < keys.length; row++) {
            byRow[row] = SensorMemories.key(reports.sensorId(row));
            keys[row] = byRow[row] >> ROW_BITS << ROW_BITS | row;
        }
        Arrays.sort(keys);
        int[] rows = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            int row = (int) keys[i] & ((1 << ROW_BITS) - 1);
            int at = i;
            // Keys that differ only in the bits that held the row may still be out of order.
            for (; at > 0 && keys[at - 1] > byRow[row]; at--) {
                keys[at] = keys[at - 1];
                rows[at] = rows[at - 1];
            }
            keys[at] = byRow[row];
            rows[at] = row;
        }
        return rows;
    }
}
