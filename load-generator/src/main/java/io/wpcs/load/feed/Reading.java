package io.wpcs.load.feed;

/**
 * One measurement of a channel.
 *
 * @param timeMs on any clock; only differences count
 * @param channelGain received over transmitted power, above 0 and at most 1
 */
public record Reading(long timeMs, String accessPointId, String sensorId, double channelGain) {
    public Reading {
        if (Double.isNaN(channelGain) || channelGain <= 0 || channelGain > 1) {
            throw new IllegalArgumentException("channelGain must be above 0 and at most 1, not " + channelGain);
        }
    }
}
