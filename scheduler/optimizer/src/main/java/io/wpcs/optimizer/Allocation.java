package io.wpcs.optimizer;

import java.util.List;

/**
 * What one sensor is given and told to do. A sensor that is left out has zero power, bits and times.
 *
 * @param sensorId the sensor
 * @param beamPower P, in W; with slots, its mean over the charging time
 * @param sensedBits ℓ, before compression
 * @param compressionRatio R; for a sensor that is left out, the ratio at which its first bit is cheapest
 * @param sensingTime in s
 * @param compressionTime in s
 * @param transmitTime t, in s
 * @param transmitPower in W
 * @param energyReward the energy that the sensor keeps, in J
 * @param priority φ, the net reward for the first joule beamed at it. It is served exactly when φ exceeds λ
 * @param charging when it is beamed at, in order of time; empty unless {@link AccessPoint#beams()} is set
 * @param outOfReach whether it is left out because no beam can turn its harvester on
 */
public record Allocation(
        String sensorId,
        double beamPower,
        double sensedBits,
        double compressionRatio,
        double sensingTime,
        double compressionTime,
        double transmitTime,
        double transmitPower,
        double energyReward,
        double priority,
        List<Slot> charging,
        boolean outOfReach) {

    /** Keeps an unmodifiable copy of the slots. */
    public Allocation {
        charging = List.copyOf(charging);
    }

    /** Makes an allocation with no slots, for a sensor that is within reach. */
    public Allocation(
            String sensorId,
            double beamPower,
            double sensedBits,
            double compressionRatio,
            double sensingTime,
            double compressionTime,
            double transmitTime,
            double transmitPower,
            double energyReward,
            double priority) {
        this(
                sensorId,
                beamPower,
                sensedBits,
                compressionRatio,
                sensingTime,
                compressionTime,
                transmitTime,
                transmitPower,
                energyReward,
                priority,
                List.of(),
                false);
    }
}
