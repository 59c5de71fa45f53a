package io.wpcs.optimizer;

/**
 * What one sensor is given and told to do. A sensor that is left out has zero power, bits and times.
 *
 * @param sensorId the sensor
 * @param beamPower P, in W
 * @param sensedBits ℓ, before compression
 * @param compressionRatio R; for a sensor that is left out, the ratio at which its first bit is cheapest
 * @param sensingTime in s
 * @param compressionTime in s
 * @param transmitTime t, in s
 * @param transmitPower in W
 * @param energyReward the energy that the sensor keeps, in J
 * @param priority φ, the net reward for the first joule beamed at it. It is served exactly when φ exceeds λ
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
        double priority) {}
