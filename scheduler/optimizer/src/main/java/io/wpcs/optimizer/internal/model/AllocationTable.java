package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.slots.Timetable;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A round's allocations, a column for each quantity. A solver fills it once; from then on it is only read. */
public final class AllocationTable extends AbstractList<Allocation> implements RandomAccess {
    public final List<Sensor> sensors;
    public final double[] beamPower;
    public final double[] bits;
    public final double[] ratio;
    public final double[] cyclesPerBit;
    public final double[] transmitTime;
    public final double[] transmitPower;
    public final double[] priority;

    /** The sensors that no beam can turn on. */
    public final BitSet outOfReach = new BitSet(0);

    /** The slots, if {@code beams} is set. */
    public @Nullable Timetable timetable;

    public AllocationTable(List<Sensor> sensors) {
        this.sensors = sensors;
        beamPower = new double[sensors.size()];
        bits = new double[sensors.size()];
        ratio = new double[sensors.size()];
        cyclesPerBit = new double[sensors.size()];
        transmitTime = new double[sensors.size()];
        transmitPower = new double[sensors.size()];
        priority = new double[sensors.size()];
    }

    @Override
    public Allocation get(int i) {
        Sensor sensor = sensors.get(i);
        return new Allocation(
                sensor.sensorId(),
                beamPower[i],
                bits[i],
                ratio[i],
                bits[i] / sensor.sensingRate(),
                bits[i] * cyclesPerBit[i] / sensor.cpuFrequency(),
                transmitTime[i],
                bits[i] > 0 ? Math.min(transmitPower[i], sensor.maxTransmitPower()) : 0,
                bits[i] * sensor.rewardEnergyPerBit(),
                priority[i],
                timetable == null ? List.of() : timetable.slotsOf(i),
                outOfReach.get(i));
    }

    @Override
    public int size() {
        return sensors.size();
    }

    public int served() {
        int served = 0;
        for (double sensed : bits) {
            served += sensed > 0 ? 1 : 0;
        }
        return served;
    }

    double totalPower() {
        double sum = 0;
        for (double power : beamPower) {
            sum += power;
        }
        return sum;
    }

    /** Scales a sensor's bits, times and beam alike. Its constraints are linear in them, so they still hold. */
    public void shrink(int i, double share) {
        beamPower[i] *= share;
        bits[i] *= share;
        transmitTime[i] *= share;
    }

    /** False also if the bits or the airtime are so small that too few digits are left to give the rate. */
    public boolean hasWork(int i) {
        return bits[i] >= Double.MIN_NORMAL && transmitTime[i] >= Double.MIN_NORMAL;
    }

    public void leaveOut(int i) {
        beamPower[i] = 0;
        bits[i] = 0;
        transmitTime[i] = 0;
    }

    /** Shrinks whatever exceeds the beam cap or the budget. */
    public void fit(RoundConstants round) {
        for (int i = 0; i < beamPower.length; i++) {
            if (beamPower[i] > round.maxBeamPower) {
                shrink(i, round.maxBeamPower / beamPower[i]);
                beamPower[i] = round.maxBeamPower;
            }
        }
        // The margin keeps the sum within budget in whatever order the beams are added up.
        double share = round.budget * (1 - (sensors.size() + 2) * Math.ulp(1.0)) / totalPower();
        for (int i = 0; share < 1 && i < sensors.size(); i++) {
            shrink(i, share);
        }
    }

    public double utility(RoundConstants round) {
        double sum = 0;
        for (int i = 0; i < sensors.size(); i++) {
            sum += sensors.get(i).utilityWeight()
                    * Math.log1p(sensors.get(i).utilityScale() * bits[i] / round.ratios.loss(ratio[i]));
        }
        return sum;
    }
}
