package io.wpcs.experiments.simulation;

import io.wpcs.experiments.simulation.Contender.Knob;
import io.wpcs.load.world.Circuit;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.SensorQuantity;
import io.wpcs.optimizer.Slot;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.LoopSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.planner.SensorField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Charges sensors up to a goal, and then has each send all that it can, without compression. Round robin shares the
 * beams evenly, and starts with those that have waited longest. Proportional fair fills one sensor after another, by
 * the data that a second of beam brings over the data that it has lately sent.
 */
final class SimplePolicy implements Controller {
    private static final double ROUNDING = 1 - 1e-9;

    /** Where waking costs next to nothing, a goal counts in this share of the store's room. */
    private static final double LEAST_UNIT = 0.05;

    /** In nats for each hertz. Slower sending saves little energy, and leaves no time to sense. */
    private static final double SLOWEST_RATE = 0.25;

    private static final int NEWTON_STEPS = 6;

    private final boolean inTurns;
    private final Tuning tuning;
    private final AccessPoint accessPoint;
    private final double minSlotTime;
    private final double roundSeconds;
    private final double beta;
    private final double peakPower;
    private final double leastGain;
    private final double uplinkNoise;
    private final Map<String, Circuit> circuits = new HashMap<>();
    private final Map<String, Estimate> estimates = new HashMap<>();

    /**
     * @param burst a sensor wakes once it has this many times its wake energy above its reserve
     * @param beamShare of the most that a beam can radiate
     * @param leastDbm a sensor that would get less from a full beam is not charged
     * @param uplinkMarginDb how much the channel may weaken before the data is lost
     */
    record Tuning(double burst, double beamShare, double leastDbm, double uplinkMarginDb) {
        static final List<Knob> KNOBS = List.of(
                new Knob("burst", List.of(1.5, 1.15, 2.0, 3.0, 6.0, 20.0)),
                new Knob("beamShare", List.of(1.0, 0.4, 0.2, 0.1, 0.02)),
                new Knob("leastDbm", List.of(-20.0, -60.0, -12.0, -8.0, -4.0, 0.0, 4.0, 8.0)),
                new Knob("uplinkMarginDb", List.of(15.0, 5.0, 10.0, 20.0, 25.0)));

        static Tuning of(List<Double> values) {
            return new Tuning(values.get(0), values.get(1), values.get(2), values.get(3));
        }
    }

    SimplePolicy(boolean inTurns, AppliedSettings site, Tuning tuning) {
        LoopSettings loop = Objects.requireNonNull(site.loop());
        this.inTurns = inTurns;
        this.tuning = tuning;
        accessPoint = site.accessPoint();
        minSlotTime = loop.minSlotTime();
        roundSeconds = site.grid().lengthMs() / 1000.0;
        beta = (double) site.grid().lengthMs() / loop.horizonMs();
        peakPower = Math.min(accessPoint.powerBudget() / accessPoint.beams(), accessPoint.maxBeamPower());
        leastGain = Math.pow(10, tuning.leastDbm / 10 - 3) / peakPower;
        uplinkNoise = accessPoint.noisePower() * Math.pow(10, tuning.uplinkMarginDb / 10);
    }

    @Override
    public List<Allocation> decide(Round round) {
        List<Need> needs = needs(round);
        List<Need> queue = needs.stream()
                .filter(Need::isWorthCharging)
                .sorted(
                        inTurns
                                ? Comparator.<Need>comparingLong(need -> need.sensor.chargedAt)
                                : Comparator.<Need>comparingDouble(need -> -need.fairness))
                .toList();
        share(queue);
        List<Allocation> allocations = new ArrayList<>();
        for (Need need : needs) {
            if (!need.slots.isEmpty() || need.wakes()) {
                Allocation allocation = need.allocation();
                need.sensor.expect(round, allocation);
                allocations.add(allocation);
            }
        }
        return allocations;
    }

    private List<Need> needs(Round round) {
        ReportTable reports = round.reports();
        double[] report = new double[SensorField.ALL.size()];
        List<Need> needs = new ArrayList<>(reports.size());
        for (int row = 0; row < reports.size(); row++) {
            Profile profile = reports.profile(row);
            Circuit circuit = circuits.computeIfAbsent(profile.name(), name -> new Circuit(profile, accessPoint));
            Estimate sensor =
                    estimates.computeIfAbsent(reports.sensorId(row), id -> new Estimate(id, circuit, round, beta));
            reports.read(row, report);
            sensor.update(round, reports.timestamp(row), report);
            needs.add(new Need(sensor));
        }
        return needs;
    }

    /** Lays slots end to end along one beam after another. A slot that meets the end of a beam goes on with the next. */
    private void share(List<Need> queue) {
        double span = accessPoint.chargingTime();
        double longest = inTurns ? Math.min(span, span * accessPoint.beams() / queue.size()) : span;
        int beam = 0;
        double start = 0;
        for (Need need : queue) {
            double wanted = Math.max(minSlotTime, Math.min(longest, (need.goal - need.sensor.stored) / need.watts));
            while (wanted > 0 && wanted >= minSlotTime * ROUNDING && beam < accessPoint.beams()) {
                double seconds = Math.min(wanted, span - start);
                if (seconds > 0 && seconds >= minSlotTime * ROUNDING) {
                    need.slots.add(new Slot(beam, start, seconds, power()));
                    need.seconds += seconds;
                }
                boolean full = seconds < wanted;
                beam += full ? 1 : 0;
                start = full ? 0 : start + seconds;
                wanted -= seconds;
            }
        }
    }

    private double power() {
        return peakPower * tuning.beamShare;
    }

    /** The x that makes (noise·(e^x − 1) + radio)/x least: the root of e^x·(x − 1) + 1 = radio/noise, from above. */
    private static double cheapestRate(double radioOverNoise) {
        double x = 1 + Math.log1p(radioOverNoise);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            x -= (x - 1 + (1 - radioOverNoise) * Math.exp(-x)) / x;
        }
        return x;
    }

    /** One sensor in one round. */
    private final class Need {
        final Estimate sensor;
        final List<Slot> slots = new ArrayList<>(0);
        final double airtimePerBit;
        final double transmitPower;
        final double bits;
        final double goal;
        final double watts;
        final double fairness;
        double seconds;

        Need(Estimate sensor) {
            this.sensor = sensor;
            Circuit circuit = sensor.circuit;
            double noise = uplinkNoise / sensor.gain();
            double radio = circuit.value(SensorQuantity.RADIO_POWER);
            double cap = circuit.value(SensorQuantity.MAX_TRANSMIT_POWER);
            double rate = Math.max(SLOWEST_RATE, Math.min(cheapestRate(radio / noise), Math.log1p(cap / noise)));
            airtimePerBit = Math.log(2) / (rate * accessPoint.bandwidth());
            transmitPower = Math.min(cap, noise * Math.expm1(rate));
            double joulesPerBit = circuit.value(SensorQuantity.SENSING_ENERGY_PER_BIT)
                    + circuit.value(SensorQuantity.REWARD_ENERGY_PER_BIT)
                    + (transmitPower + radio) * airtimePerBit;

            double wake = circuit.profile().value(SensorField.WAKE);
            double floor = circuit.profile().value(SensorField.RESERVE) + wake;
            double room = circuit.profile().value(SensorField.STORAGE) - floor;
            double secondsPerBit = 1 / circuit.value(SensorQuantity.SENSING_RATE) + airtimePerBit;
            bits = ROUNDING * Math.min(accessPoint.taskTime() / secondsPerBit, room / joulesPerBit);
            goal = floor + Math.min((tuning.burst - 1) * Math.max(wake, LEAST_UNIT * room), bits * joulesPerBit);
            watts = sensor.gain() >= leastGain ? sensor.harvest(power()) : 0;
            double scale = circuit.value(SensorQuantity.UTILITY_SCALE);
            fairness = circuit.value(SensorQuantity.UTILITY_WEIGHT)
                    * scale
                    * watts
                    / (joulesPerBit * (1 + scale * sensor.recentBits));
        }

        /** A whole round's charge must bring twice what it loses in that round. */
        boolean isWorthCharging() {
            double lost = sensor.circuit.profile().value(SensorField.SLEEP) * roundSeconds;
            return sensor.stored < goal && watts * accessPoint.chargingTime() > 2 * lost;
        }

        boolean wakes() {
            return sensor.stored + seconds * watts >= goal * ROUNDING;
        }

        Allocation allocation() {
            double sensed = wakes() ? bits : 0;
            return new Allocation(
                    sensor.sensorId,
                    seconds * power() / accessPoint.chargingTime(),
                    sensed,
                    1,
                    sensed / sensor.circuit.value(SensorQuantity.SENSING_RATE),
                    0,
                    sensed * airtimePerBit,
                    transmitPower,
                    0,
                    0,
                    slots,
                    false);
        }
    }
}
