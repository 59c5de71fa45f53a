package io.wpcs.operations.sensors;

import org.jspecify.annotations.Nullable;

/**
 * One sensor over some rounds, at all access points.
 *
 * @param accessPointId the one that heard it last
 * @param lastHeard the timestamp of its newest report, in epoch ms
 * @param channelGainDb in that report; null if there was no signal
 * @param served the rounds that gave it power, or a task of at least one bit
 * @param energy beamed at it, in J
 * @param deliveredBits the rise of its counter; null if it reported none in the closed loop
 */
public record SensorSummary(
        String sensorId,
        String accessPointId,
        long lastHeard,
        @Nullable Double channelGainDb,
        long rounds,
        long served,
        double energy,
        double plannedBits,
        @Nullable Double deliveredBits,
        boolean starved,
        boolean silent) {}
