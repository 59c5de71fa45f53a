package io.wpcs.operations.history;

import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Sensor;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.SensorAllocation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What has been found of one round so far. */
final class RoundDraft {
    final RoundHead head;

    private @Nullable Map<String, Reported> newest;
    private @Nullable List<SensorAllocation> allocations;
    private long reports;

    private record Reported(Sensor sensor, long timestamp) {}

    RoundDraft(RoundHead head) {
        this.head = head;
    }

    /** Keeps the newer of a sensor's reports, or the later of equally new ones. */
    void add(Sensor sensor, long timestamp) {
        if (newest == null) {
            newest = new LinkedHashMap<>(2 * head.sensors());
        }
        reports++;
        Reported known = newest.put(sensor.sensorId(), new Reported(sensor, timestamp));
        if (known != null && known.timestamp() > timestamp) {
            newest.put(sensor.sensorId(), known);
        }
    }

    void add(AllocationDecision part) {
        if (allocations == null) {
            allocations = new ArrayList<>(head.sensors());
        }
        allocations.addAll(part.getAllocations());
    }

    boolean hasDecision() {
        return allocations != null && allocations.size() >= head.sensors();
    }

    RecordedRound finish() {
        List<Sensor> sensors = new ArrayList<>();
        if (newest != null && reports == head.reports() && newest.size() == head.sensors()) {
            newest.values().forEach(reported -> sensors.add(reported.sensor()));
        }
        RecordedRound round = new RecordedRound(head, sensors, allocationsOf(sensors));
        // A draft is made long before it is filled. Left as garbage in the old generation, it would pull all this there
        // too.
        newest = null;
        allocations = null;
        return round;
    }

    /** A decision lists its sensors in order of first arrival, as they are gathered here. */
    private List<Allocation> allocationsOf(List<Sensor> sensors) {
        if (allocations == null || allocations.size() != sensors.size()) {
            return List.of();
        }
        List<Allocation> inOrder = new ArrayList<>(sensors.size());
        for (SensorAllocation allocation : allocations) {
            if (!allocation.getSensorId().equals(sensors.get(inOrder.size()).sensorId())) {
                return List.of();
            }
            inOrder.add(Records.allocation(allocation));
        }
        return inOrder;
    }
}
