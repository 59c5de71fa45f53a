package io.wpcs.load.world;

import io.wpcs.load.world.Circuit.Task;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Slot;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A device with a store of energy, in continuous time. All times are in seconds.
 *
 * <p>It harvests in its slots until the store is full, and loses {@code sleepPower} at all times. For a task it pays
 * {@code wakeEnergy}, and then does as much as the energy above its reserve allows, at an even draw. The data arrives
 * at the task's end, if the channel is then good enough.
 */
public final class Wearable {
    /** It does not wake for less than a byte. */
    private static final double LEAST_BITS = 8;

    /** A task that was planned to end with the round may pass it by a rounding error. */
    private static final double SAME_INSTANT = 1e-6;

    /** So may a power that was planned to be just enough. */
    private static final double ROUNDING = 1 + 1e-9;

    private final Circuit circuit;
    private double harvestShare;
    private double stored;
    private double clock;
    private double deliveredBits;
    private double usefulBits;

    // Most wearables have nothing to do, so these are null when empty. They are immutable, and a copy shares them.
    private @Nullable Chain<Charge> charges;
    private @Nullable Chain<Task> tasks;

    /** What is left to do of the task under way. */
    private @Nullable Task running;

    private record Charge(int accessPoint, double from, double to, double power) {}

    /** In no particular order. */
    private record Chain<T>(T item, @Nullable Chain<T> rest) {}

    /** @param harvestShare how much of its profile's curve its harvester achieves */
    public Wearable(Circuit circuit, double harvestShare, double stored, double clock) {
        this.circuit = circuit;
        this.harvestShare = harvestShare;
        this.stored = stored;
        this.clock = clock;
    }

    /** One that goes on alone from this state, with the same orders. */
    public Wearable copy() {
        Wearable copy = new Wearable(circuit, harvestShare, stored, clock);
        copy.deliveredBits = deliveredBits;
        copy.usefulBits = usefulBits;
        copy.charges = charges;
        copy.tasks = tasks;
        copy.running = running;
        return copy;
    }

    /** In J. */
    public double stored() {
        return stored;
    }

    public double harvestShare() {
        return harvestShare;
    }

    /** All the sensed bits that have arrived. */
    public double deliveredBits() {
        return deliveredBits;
    }

    /** The same, less what lossy compression took of their worth. */
    public double usefulBits() {
        return usefulBits;
    }

    public Circuit circuit() {
        return circuit;
    }

    /** For one that stands for a real device, of which more has become known. */
    public void correct(double joules, double share) {
        stored = joules;
        harvestShare = share;
    }

    /** Adds a slot of a plan that starts at this time. */
    public void charge(int accessPoint, double startAt, Slot slot) {
        double from = startAt + slot.start();
        charges = new Chain<>(new Charge(accessPoint, from, from + slot.duration(), slot.power()), charges);
    }

    /** Adds the allocation's task, if it has one. Of several at one instant, the largest is done. */
    public void task(int accessPoint, double at, Allocation order) {
        if (order.sensedBits() > 0 && at >= clock) {
            tasks = new Chain<>(circuit.task(accessPoint, at, order), tasks);
        }
    }

    /** Lives until this time, with {@code gains[first + k]} as its gain at access point k. */
    public void liveUntil(double time, float[] gains, int first) {
        while (clock < time) {
            startDueTask();
            double until = Math.min(time, nextChange());
            double joules =
                    (harvesting(gains, first) - circuit.sleepPower) * (until - clock) - work(until, gains, first);
            stored = Math.max(0, Math.min(circuit.storage, stored + joules));
            clock = until;
        }
        if (charges != null) {
            charges = keep(charges, charge -> charge.to > clock);
        }
    }

    /** Until then, what flows in and out is constant. */
    private double nextChange() {
        double next = running == null ? Double.POSITIVE_INFINITY : running.at() + running.seconds();
        for (Chain<Charge> link = charges; link != null; link = link.rest) {
            Charge charge = link.item;
            if (charge.to > clock) {
                next = Math.min(next, charge.from > clock ? charge.from : charge.to);
            }
        }
        for (Chain<Task> link = tasks; link != null; link = link.rest) {
            next = Math.min(next, link.item.at());
        }
        return next;
    }

    private double harvesting(float[] gains, int first) {
        double watts = 0;
        for (Chain<Charge> link = charges; link != null; link = link.rest) {
            Charge charge = link.item;
            if (charge.from <= clock && clock < charge.to) {
                watts += circuit.harvest(charge.power * gains[first + charge.accessPoint]);
            }
        }
        return harvestShare * watts;
    }

    private void startDueTask() {
        Task due = null;
        for (Chain<Task> link = tasks; link != null; link = link.rest) {
            Task task = link.item;
            if (task.at() <= clock && (due == null || task.bits() > due.bits())) {
                due = task;
            }
        }
        if (due == null) {
            return;
        }
        tasks = keep(tasks, task -> task.at() > clock);
        double spare = stored - circuit.reserveEnergy - circuit.wakeEnergy;
        double share = spare >= due.joules() ? 1 : spare / due.joules();
        if (running == null && share * due.bits() >= LEAST_BITS) {
            stored -= circuit.wakeEnergy;
            running = part(due, clock, share, share * due.bits());
        }
    }

    /** Goes on with the task under way, and returns the joules that this takes. */
    private double work(double until, float[] gains, int first) {
        Task task = running;
        if (task == null) {
            return 0;
        }
        double left = task.at() + task.seconds() - until;
        if (left > SAME_INSTANT) {
            Task rest = part(task, until, left / task.seconds(), task.bits());
            running = rest;
            return task.joules() - rest.joules();
        }
        running = null;
        if (gains[first + task.accessPoint()] * ROUNDING >= task.leastGain()) {
            deliveredBits += task.bits();
            usefulBits += task.bits() * task.worth();
        }
        return task.joules();
    }

    private static Task part(Task task, double at, double share, double bits) {
        return new Task(
                task.accessPoint(),
                at,
                share * task.seconds(),
                share * task.joules(),
                bits,
                task.worth(),
                task.leastGain());
    }

    private static <T> @Nullable Chain<T> keep(@Nullable Chain<T> chain, Predicate<T> wanted) {
        Chain<T> kept = null;
        for (Chain<T> link = chain; link != null; link = link.rest) {
            kept = wanted.test(link.item) ? new Chain<>(link.item, kept) : kept;
        }
        return kept;
    }
}
