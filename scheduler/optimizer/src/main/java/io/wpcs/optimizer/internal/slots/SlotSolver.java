package io.wpcs.optimizer.internal.slots;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.model.AllocationTable;
import io.wpcs.optimizer.internal.model.Certificate;
import io.wpcs.optimizer.internal.model.Recall;
import io.wpcs.optimizer.internal.model.RecallIndex;
import io.wpcs.optimizer.internal.model.Result;
import io.wpcs.optimizer.internal.model.RoundConstants;
import io.wpcs.optimizer.internal.model.Tangent;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The solver for real hardware: slots, harvester curves, and radios that draw power.
 *
 * <p>Each sensor's {@link SensorDemand} finds its priority. The {@link BeamTimeMarket} finds λ and grants beam time, the
 * {@link Timetable} lays it out, and each sensor makes the best of what it harvests. If the {@link Certificate} shows that
 * the tangents were trusted too far, the round is solved again from there with a shorter reach.
 */
public final class SlotSolver {
    /** A tangent's error goes with the square of its reach. Tuned so that the first certificate nearly always passes. */
    private static final double REACH_PER_ROOT_TOLERANCE = 4;

    private static final double MAX_REACH = 0.01;
    private static final double REACH_CUT = 30;
    private static final int ATTEMPTS = 4;

    /** A first bit's R is found to this, in log pull. The error that it leaves in κ is below a quarter of its square. */
    private static final double MAX_ENTRY_MISS = 1e-4;

    private static final double MAX_DUST = 1e-9;

    /** Sensors go through each stage in blocks: short loops let the processor overlap them, and a block stays cached. */
    private static final int BLOCK = 8;

    private final double tolerance;
    private final int maxPasses;
    private final RecallIndex recalled = new RecallIndex();
    private final Tangent tangent = new Tangent();
    private SensorDemand[] demands = new SensorDemand[0];
    private BeamTimeMarket market = new BeamTimeMarket(0);
    private Certificate certificate = new Certificate(0);

    public SlotSolver(double tolerance, int maxPasses) {
        this.tolerance = tolerance;
        this.maxPasses = maxPasses;
    }

    public Result solve(RoundConstants round, List<Sensor> sensors, Recall start) {
        reserve(sensors.size());
        Beams beams = Beams.of(round);
        Purchase purchase = new Purchase(round, beams);
        double reach = Math.min(MAX_REACH, REACH_PER_ROOT_TOLERANCE * Math.sqrt(tolerance));
        @Nullable Result best = null;
        int passes = 0;
        for (int attempt = 1; ; attempt++) {
            SensorDemand.Context context = new SensorDemand.Context(round, beams, reach, tangent, purchase);
            Recall from = best == null ? start : best.next();
            AllocationTable plan = new AllocationTable(sensors);
            int[] hashes = open(context, plan, from);
            market.clear(context, demands, plan.priority, search(context, plan, from.lambda(), maxPasses - passes));
            passes += market.passes();
            Result result = close(context, plan, hashes, passes, start != Recall.NONE);
            best = best == null || result.gap() <= best.gap() ? result : best;
            if (best.gap() <= tolerance || passes >= maxPasses || attempt == ATTEMPTS) {
                return best;
            }
            reach /= REACH_CUT;
        }
    }

    /** Every sensor finds its rungs, its cheapest bit and its priority. Returns the hashes of their ids. */
    private int[] open(SensorDemand.Context context, AllocationTable plan, Recall start) {
        RoundConstants round = context.round();
        int[] hashes = new int[plan.size()];
        double entryMiss = Math.min(MAX_ENTRY_MISS, 0.1 * context.reach());
        recalled.open(start);
        for (int from = 0; from < plan.size(); from += BLOCK) {
            int to = Math.min(from + BLOCK, plan.size());
            for (int i = from; i < to; i++) {
                Sensor sensor = plan.sensors.get(i);
                round.settings.check(sensor);
                hashes[i] = sensor.sensorId().hashCode();
                certificate.enter(i, sensor);
                demands[i].load(round, sensor);
            }
            for (int i = from; i < to; i++) {
                demands[i].uplink.findLeastRate();
            }
            for (int i = from; i < to; i++) {
                int known = recalled.find(hashes[i]);
                if (known != RecallIndex.UNKNOWN) {
                    demands[i].recall(round.ratios, start, known);
                }
                demands[i].enter(context, plan, i, entryMiss);
            }
            for (int i = from; i < to; i++) {
                rank(round, context.beams(), plan, i);
            }
        }
        return hashes;
    }

    /** φ = max over rungs of (κ·yield − c·P)/S. */
    private void rank(RoundConstants round, Beams beams, AllocationTable plan, int i) {
        SensorDemand demand = demands[i];
        if (!demand.ladder.load(round, beams, plan.sensors.get(i), demand.point.perGain) && beams.slotted()) {
            plan.outOfReach.set(i);
        }
        boolean plain = !beams.slotted() || beams.budgetEach() == 0;
        plan.priority[i] = plain
                ? (beams.slotted() ? 0 : demand.point.threshold) - round.energyPrice
                : demand.ladder.bestEarning(demand.point.threshold, round.energyPrice) / beams.budgetEach();
    }

    /** Starts from the old λ. No sensor spends more than its a, so λ·P0·T0 is at most their sum. */
    private BeamTimeMarket.Search search(
            SensorDemand.Context context, AllocationTable plan, double oldLambda, int passesLeft) {
        RoundConstants round = context.round();
        double highest = 0;
        double weights = 0;
        int contenders = 0;
        for (int i = 0; i < plan.size(); i++) {
            if (plan.priority[i] > 0) {
                highest = plan.priority[i] > highest ? plan.priority[i] : highest;
                weights += certificate.weight(i);
                contenders++;
            }
        }
        double capacity = context.beams().capacity();
        double dearest = weights / (round.budget * round.chargingTime);
        double ceiling = Math.min(highest, 2 * dearest);
        double first = oldLambda >= 0 && oldLambda < ceiling
                ? oldLambda
                : Math.max(0, Math.min(dearest - round.energyPrice, 0.5 * highest));
        first = contenders <= capacity ? 0 : capacity == 0 ? highest : first;
        return new BeamTimeMarket.Search(first, ceiling, 0.01 * context.reach() * context.reach(), passesLeft);
    }

    /** Every sensor is booked and told what to do with its harvest, and the plan is certified. */
    private Result close(SensorDemand.Context context, AllocationTable plan, int[] hashes, int passes, boolean warm) {
        RoundConstants round = context.round();
        double lambda = market.lambda();
        float[] hints = Recall.newHints(plan.size());
        certificate.reset();
        int served = 0;
        for (int i = 0; i < plan.size(); i++) {
            if (plan.priority[i] > lambda) {
                plan.beamPower[i] = demands[i].work(context, lambda, market.meanYield(i), plan, i, certificate);
            } else {
                certificate.note(i, 1, 0);
            }
            if (plan.beamPower[i] > 0 && plan.hasWork(i)) {
                served++;
            } else {
                plan.leaveOut(i);
            }
            Recall.putHints(hints, i, demands[i].point);
        }
        if (context.beams().slotted()) {
            plan.timetable = layOut(round, plan, served);
        }
        plan.fit(round);
        double budgetWorth = (lambda + (round.minPrice - round.energyPrice)) * round.budget * round.chargingTime;
        certificate.addUp(round, plan, budgetWorth);
        Recall next = new Recall(lambda, hashes, plan.ratio, hints);
        Result result = Result.of(round, plan, certificate.utility(), certificate.upperBound(), next, passes, warm);
        if (result.gap() <= tolerance) {
            return result;
        }
        double loose = budgetWorth + looseBound(context, plan, lambda);
        return result.upperBound() < loose
                ? result
                : Result.of(round, plan, certificate.utility(), loose, next, passes, warm);
    }

    /**
     * Sensors that need all of T0 go first, so that each keeps one beam to itself. The longest of the others goes last,
     * where it can best spare what rounding takes off the end.
     */
    private Timetable layOut(RoundConstants round, AllocationTable plan, int served) {
        Timetable timetable = new Timetable(round, plan.size(), served, Math.min(MAX_DUST, 0.01 * tolerance));
        int longest = -1;
        double longestShare = 0;
        for (int i = 0; i < plan.size(); i++) {
            double share = plan.bits[i] > 0 ? market.share(i) : 0;
            if (share >= 1) {
                book(timetable, plan, i);
            } else if (share > longestShare) {
                longest = i;
                longestShare = share;
            }
        }
        for (int i = 0; i < plan.size(); i++) {
            if (market.share(i) < 1 && plan.bits[i] > 0 && i != longest) {
                book(timetable, plan, i);
            }
        }
        if (longest >= 0) {
            book(timetable, plan, longest);
        }
        return timetable;
    }

    /** Until now the plan's beam power was the yield that the sensor needs. */
    private void book(Timetable timetable, AllocationTable plan, int i) {
        double booked = timetable.book(i, demands[i].ladder, market.share(i), market.meanYield(i));
        if (booked < plan.beamPower[i]) {
            plan.shrink(i, booked / plan.beamPower[i]);
        }
        plan.beamPower[i] = timetable.meanPower(i);
        if (!plan.hasWork(i)) {
            plan.leaveOut(i);
            timetable.cancel(i);
        }
    }

    private double looseBound(SensorDemand.Context context, AllocationTable plan, double lambda) {
        double sum = 0;
        for (int i = 0; i < plan.size(); i++) {
            sum += plan.priority[i] > lambda ? demands[i].looseBound(context, lambda) : 0;
        }
        return sum;
    }

    private void reserve(int count) {
        int had = demands.length;
        if (count > had) {
            int capacity = Math.max(count, had + had / 2);
            demands = Arrays.copyOf(demands, capacity);
            for (int i = had; i < capacity; i++) {
                demands[i] = new SensorDemand();
            }
            market = new BeamTimeMarket(capacity);
            certificate = new Certificate(capacity);
        }
    }
}
