package io.wpcs.load.feed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Measured readings, in time order, with the first at time 0. They announce no size of their round, since a sensor may
 * be heard several times in it or not at all.
 */
public final class TraceFeed implements Feed {
    private final Iterator<Reading> readings;
    private final List<Site> sites = new ArrayList<>();
    private final Map<String, Integer> siteIndexes = new HashMap<>();
    private final Map<String, Device> devices = new HashMap<>();
    private final DeviceClass deviceClass;
    private final RandomGenerator random;
    private final long firstMs;
    private final long durationMs;
    private final long dueStepMs;

    /**
     * @param readings at least one, in any order
     * @param deviceClass from which each sensor's constants are drawn, once
     * @param wholeRounds whether a round's readings are all due at its start. A replay in the past needs that, or a
     *     silence in the trace would close the round early
     */
    public TraceFeed(
            List<Reading> readings, DeviceClass deviceClass, long seed, long roundLengthMs, boolean wholeRounds) {
        List<Reading> sorted = readings.stream()
                .sorted(Comparator.comparingLong(Reading::timeMs))
                .toList();
        for (Reading reading : sorted) {
            if (siteIndexes.putIfAbsent(reading.accessPointId(), sites.size()) == null) {
                sites.add(new Site(reading.accessPointId(), 0));
            }
        }
        this.readings = sorted.iterator();
        this.deviceClass = deviceClass;
        this.random = new MersenneTwister(seed);
        this.firstMs = sorted.get(0).timeMs();
        this.durationMs = ((sorted.get(sorted.size() - 1).timeMs() - firstMs) / roundLengthMs + 1) * roundLengthMs;
        this.dueStepMs = wholeRounds ? roundLengthMs : 1;
    }

    @Override
    public List<Site> sites() {
        return List.copyOf(sites);
    }

    @Override
    public long durationMs() {
        return durationMs;
    }

    @Override
    public boolean next(FeedEvent report) {
        if (!readings.hasNext()) {
            return false;
        }
        Reading reading = readings.next();
        report.site = Objects.requireNonNull(siteIndexes.get(reading.accessPointId()));
        report.sensorId = reading.sensorId();
        report.timestampMs = reading.timeMs() - firstMs;
        report.dueMs = report.timestampMs / dueStepMs * dueStepMs;
        report.channelGain = reading.channelGain();
        report.use(devices.computeIfAbsent(reading.sensorId(), id -> deviceClass.draw(random)));
        report.expectedSensors = 0;
        report.kind = FeedEvent.Kind.ORIGINAL;
        return true;
    }
}
