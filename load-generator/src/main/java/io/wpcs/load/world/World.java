package io.wpcs.load.world;

import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Slot;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.LoopSettings;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Wearables around some access points. It gives reports and takes plans, and its only clock is the times that it is
 * given, in ms. For one thread.
 *
 * <p>A channel is steady within a round, and moves between rounds. One seed gives the same wearables, channels and
 * errors of measurement, whatever the plans are.
 */
public final class World {
    private static final double STEPS_PER_VOLT = 1000;

    /** A slot that was planned to be just long enough may fall short by a rounding error. */
    private static final double ROUNDING = 1 + 1e-9;

    private final Fleet fleet;
    private final double minSlotTime;
    private final int accessPoints;
    private final long firstSerial;
    private final Venue.Channels channels;
    private final SplittableRandom random;
    private final Wearable[] wearables;
    private final float[] gains;

    /**
     * All that makes a world but its seed.
     *
     * @param settings of each access point, which say what its radio and its beams can do
     */
    public record Design(Venue venue, int wearables, Fleet fleet, AppliedSettings settings) {
        private static final int MAX_LINKS = 20_000_000;

        public Design {
            Ranges.check("sensors", wearables, 1, Math.floorDiv(MAX_LINKS, venue.accessPoints()));
            fleet.circuits(settings.accessPoint());
        }

        /** The settings must be those of the closed loop. */
        public LoopSettings loop() {
            return Objects.requireNonNull(settings.loop(), "horizonMs");
        }
    }

    /** @param firstSerial the wearables are called w and a number, from this one on */
    public World(Design design, long firstSerial, long seed) {
        this.firstSerial = firstSerial;
        fleet = design.fleet;
        minSlotTime = design.loop().minSlotTime();
        accessPoints = design.venue.accessPoints();
        random = new SplittableRandom(seed);
        channels =
                design.venue.channels(design.wearables, design.settings.grid().lengthMs(), random.nextLong());
        gains = new float[design.wearables * accessPoints];
        wearables = new Wearable[design.wearables];
        List<Circuit> circuits = fleet.circuits(design.settings.accessPoint());
        for (int i = 0; i < wearables.length; i++) {
            Circuit circuit = circuits.get(i % circuits.size());
            double harvestShare = 1 - random.nextDouble() * (1 - fleet.leastHarvest());
            wearables[i] = new Wearable(circuit, harvestShare, random.nextDouble() * circuit.storage, 0);
        }
    }

    public int size() {
        return wearables.length;
    }

    public Wearable wearable(int number) {
        return wearables[number];
    }

    public String sensorId(int number) {
        return "w" + (firstSerial + number);
    }

    /** Lets every wearable live until then, and moves the channels on. */
    public void beginRound(long startMs) {
        for (int i = 0; i < wearables.length; i++) {
            wearables[i].liveUntil(startMs / 1000.0, gains, i * accessPoints);
        }
        channels.next(gains);
    }

    /** Takes a report at an instant of the present round. Returns the measured gain, or 0 if the wearable is not heard. */
    public double report(int accessPoint, int number, long atMs, Gauges gauges) {
        Wearable wearable = wearables[number];
        wearable.liveUntil(atMs / 1000.0, gains, number * accessPoints);
        Readings readings = fleet.readings();
        gauges.storedEnergy = readings == Readings.ENERGY ? wearable.stored() : Double.NaN;
        gauges.storeVoltage = readings == Readings.VOLTAGE ? voltage(wearable) : Double.NaN;
        gauges.deliveredBits = readings == Readings.NONE ? Double.NaN : Math.floor(wearable.deliveredBits());
        double error = fleet.gainNoiseDb() == 0 ? 1 : Math.pow(10, fleet.gainNoiseDb() * random.nextGaussian() / 10);
        return Math.min(1, gains[number * accessPoints + accessPoint] * error);
    }

    private static double voltage(Wearable wearable) {
        return Math.rint(STEPS_PER_VOLT * Math.sqrt(2 * wearable.stored() / wearable.circuit().capacitance))
                / STEPS_PER_VOLT;
    }

    /**
     * Gives an access point a plan, and returns the joules that it will beam for it. It leaves out what was to happen
     * before the plan came, and the slots that are shorter than its hardware can do.
     */
    public double carryOut(int accessPoint, Schedule plan) {
        double startAt = plan.startAtMs() / 1000.0;
        double late = (plan.cameAtMs() - plan.startAtMs()) / 1000.0;
        double joules = 0;
        for (Allocation allocation : plan.allocations()) {
            Wearable wearable = find(allocation.sensorId());
            if (wearable == null) {
                continue;
            }
            for (Slot whole : allocation.charging()) {
                Slot slot = whole.start() >= late
                        ? whole
                        : new Slot(whole.beam(), late, whole.start() + whole.duration() - late, whole.power());
                if (slot.duration() * ROUNDING >= minSlotTime) {
                    wearable.charge(accessPoint, startAt, slot);
                    joules += slot.duration() * slot.power();
                }
            }
            if (plan.chargingTime() >= late) {
                wearable.task(accessPoint, startAt + plan.chargingTime(), allocation);
            }
        }
        return joules;
    }

    /** Null for a sensor that another program reports to the same access point. */
    private @Nullable Wearable find(String sensorId) {
        try {
            long number =
                    sensorId.startsWith("w") ? Long.parseLong(sensorId, 1, sensorId.length(), 10) - firstSerial : -1;
            return number >= 0 && number < wearables.length ? wearables[(int) number] : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
