package io.wpcs.planner.loop;

/** Brings a belief up to a sensor's new report, and looks ahead from there to the start of the plan being made. */
final class Tracker {
    /** How far the gain in a report counts, against the forecast, for the plan that runs in the same round. */
    private static final double TRUST = 0.89;

    private static final double SEEN_SPREAD = 0.1;

    // How uncertain a slot's harvest is, as a share of it, with and without a report from its round.
    private static final double SEEN_DOUBT = 0.3;
    private static final double UNSEEN_DOUBT = 0.83;

    private static final double UPLINK_FAILURE = 0.054;

    /** What the store will hold when the new plan starts. */
    final StoreEstimate ahead = new StoreEstimate();

    /** b·m as it will be when the new plan's task runs. */
    double recentAhead;

    /** The bits that the counter shows since it was last given; NaN if it cannot tell. */
    double fresh;

    private final Site site;
    private final Device device;
    private final Belief belief;
    private final long chargingMs;
    private final long taskMs;

    /** Up to when the store's losses are counted, in epoch ms. */
    private long clock;

    Tracker(Site site, Device device, Belief belief) {
        this.site = site;
        this.device = device;
        this.belief = belief;
        this.chargingMs = (long) (site.accessPoint.chargingTime() * 1000);
        this.taskMs = (long) (site.accessPoint.taskTime() * 1000);
    }

    void update(boolean isNew, HarvestTable table) {
        // While reports have no counter their plans are taken to succeed, and must not count again when it is back.
        boolean assumed = Math.copySign(1, belief.counter) < 0;
        double before = Math.abs(belief.counter);
        fresh = device.counter < before ? device.counter : device.counter - before;
        double counted = assumed ? Double.NaN : fresh;
        if (!isNew) {
            long rounds = site.roundsSince(belief.seenAt);
            belief.channel.observe(device.gain, rounds, site.forecaster);
            belief.store.drift(rounds, device);
            double expected = replay(table, counted);
            double bits = Double.isNaN(counted) ? expected : counted;
            belief.recent = belief.recent * site.kept(rounds) + asRecent(bits);
        }
        if (!Double.isNaN(device.reading)) {
            belief.store.observe(device.reading, device);
        }
        belief.counter = Double.isNaN(device.counter) ? -before : Math.abs(device.counter);
        belief.weight = device.weight;
        belief.seenAt = device.timestamp;
        belief.tidyOrders();
        lookAhead();
    }

    /** Carries out the orders up to the report, and returns the bits expected of them. */
    private double replay(HarvestTable table, double counted) {
        clock = belief.seenAt;
        int tasks = 0;
        for (int i = 0; i < belief.orderCount; i++) {
            tasks += belief.orders[i].bits > 0 && device.timestamp > belief.orders[i].startAt + chargingMs ? 1 : 0;
        }
        double expected = 0;
        double unexplained = counted;
        for (int i = 0; i < belief.orderCount; i++) {
            Order order = belief.orders[i];
            if (order.power > 0) {
                reassess(order, table);
            }
            sleep(belief.store, Math.min(order.startAt, device.timestamp));
            chargeSoFar(order);
            if (device.timestamp > order.startAt + chargingMs) {
                tasks -= order.bits > 0 ? 1 : 0;
                double bits = taskSoFar(order, unexplained, tasks == 0);
                expected += bits;
                unexplained = Math.max(0, unexplained - bits);
            }
        }
        sleep(belief.store, device.timestamp);
        return expected;
    }

    /** The report's gain tells more than the forecast did of the plan that runs nearest to it. */
    private void reassess(Order order, HarvestTable table) {
        long offset = order.startAt - device.timestamp;
        if (offset < -site.grid.lengthMs() * 3 / 4 || offset >= site.grid.lengthMs() / 2) {
            return;
        }
        double seen = order.seconds * table.row(SEEN_SPREAD).mean(Arithmetic.log(device.gain * order.power));
        order.harvest += TRUST * (seen - order.harvest);
        order.power = 0;
    }

    private void chargeSoFar(Order order) {
        double elapsed = (device.timestamp - order.startAt - order.slotStart * chargingMs) / 1e3;
        if (order.harvest > 0 && elapsed > 0) {
            double share = elapsed < order.seconds ? elapsed / order.seconds : 1;
            belief.store.charge(share * order.harvest, doubt(order), device);
            order.harvest *= 1 - share;
            order.slotStart += share * order.seconds / site.accessPoint.chargingTime();
            order.seconds *= 1 - share;
        }
    }

    /**
     * Returns the bits put down to a task whose time has come. The counter speaks for it if it is the last such task, or
     * if nothing arrived.
     */
    private double taskSoFar(Order order, double unexplained, boolean last) {
        StoreEstimate store = belief.store;
        boolean counted = order.bits > 0 && (unexplained == 0 || (last && unexplained > 0));
        if (device.timestamp < order.startAt + chargingMs + taskMs && !(counted && unexplained > 0)) {
            // It may be under way. A store that has fallen shows that its energy is spent, and its data still due.
            double falls = Arithmetic.clamp(store.joules - device.reserve, 0, device.wake + order.joules);
            if (order.joules > 0 && device.reading < store.joules - falls / 2) {
                order.bits *= store.spend(order.joules, device);
                order.joules = 0;
            }
            return 0;
        }
        double bits = counted ? unexplained : order.bits;
        if (order.joules > 0 && counted) {
            store.spend(order.joules, unexplained / order.bits, UPLINK_FAILURE, device);
        } else if (order.joules > 0) {
            bits *= store.spend(order.joules, device);
        }
        order.joules = 0;
        order.bits = 0;
        return bits;
    }

    private void lookAhead() {
        ahead.copy(belief.store);
        clock = device.timestamp;
        double due = 0;
        for (int i = 0; i < belief.orderCount; i++) {
            Order order = belief.orders[i];
            sleep(ahead, order.startAt);
            if (order.harvest > 0) {
                ahead.charge(order.harvest, doubt(order), device);
            }
            due += order.joules > 0 ? order.bits * ahead.spend(order.joules, device) : order.bits;
        }
        sleep(ahead, site.startAtMs);
        recentAhead = (belief.recent * site.kept(1) + asRecent(due)) * site.kept(1);
    }

    private double asRecent(double sensedBits) {
        return site.beta * device.scale * sensedBits / site.ratios.loss(belief.ratio);
    }

    private void sleep(StoreEstimate store, long until) {
        if (until > clock) {
            store.sleep((until - clock) / 1e3, device);
            clock = until;
        }
    }

    private static double doubt(Order order) {
        return order.power > 0 ? UNSEEN_DOUBT : SEEN_DOUBT;
    }
}
