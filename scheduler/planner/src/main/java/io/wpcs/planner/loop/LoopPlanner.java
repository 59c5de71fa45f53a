package io.wpcs.planner.loop;

import io.wpcs.optimizer.Harvester;
import io.wpcs.planner.LoopSettings;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Profile;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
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

    public Plan plan(Round round, LoopSettings loop, Memory memory) {
        Site site = new Site(round, loop, memory.sensors());
        long[] keys = new long[round.reports().size()];
        int[] rows = sortByKey(round.reports(), keys);
        Recall recall = new Recall(site, memory.sensors(), keys);
        Ledger ledger = survey(site, round.reports(), keys, rows, recall);
        Market market = new Market(site, ledger.bids);
        return ledger.settle(round.reports(), market, recall, memory.sensors().size() > 0);
    }

    private Ledger survey(Site site, ReportTable reports, long[] keys, int[] rows, Recall recall) {
        Ledger ledger = new Ledger(site);
        Tracker tracker = new Tracker(site, device, belief);
        IdentityHashMap<Profile, HarvestTable> ofProfiles = new IdentityHashMap<>(4);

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

            bid.row = rows[i];
            bid.stored = belief.store.joules;
            if (ledger.enter(device, tracker.fresh, bid)) {
                bid = new Bid();
            }
        }
        return ledger;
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
            keys[row] = (byRow[row] & -(1L << ROW_BITS)) | row;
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
