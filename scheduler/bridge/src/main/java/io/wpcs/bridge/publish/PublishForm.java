package io.wpcs.bridge.publish;

import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.ArrayList;
import java.util.List;

/** What a gateway gets of a decision. */
public enum PublishForm {
    /** The record, as JSON. */
    DECISION,
    /** Only what it must carry out: a {@link Schedule}. */
    SCHEDULE;

    /** Writes some of a message's sensors as one of its parts. */
    interface PartWriter {
        byte[] write(int from, int to, int part, int parts);
    }

    /**
     * The messages for a whole decision. Each has at most this many bytes, unless it holds just one sensor.
     *
     * @param whole with all allocations; a schedule needs its {@link Schedule#chargingTime}
     */
    public List<byte[]> cut(AllocationDecision whole, int maxBytes) {
        if (this == SCHEDULE) {
            Schedule schedule = new Schedule(whole);
            return cut(schedule, schedule.sensors(), whole.getParts(), maxBytes);
        }
        RecordWriter<AllocationDecision> json = RecordWriter.json();
        List<SensorAllocation> all = whole.getAllocations();
        PartWriter writer = (from, to, part, parts) -> json.write(new AllocationDecision(
                whole.getAccessPointId(),
                whole.getRoundStart(),
                whole.getRoundEnd(),
                part,
                parts,
                whole.getLambda(),
                all.subList(from, to),
                whole.getStartAt(),
                whole.getChargingTime()));
        return cut(writer, all.size(), whole.getParts(), maxBytes);
    }

    private static List<byte[]> cut(PartWriter writer, int sensors, int fewest, int maxBytes) {
        int parts = Math.max(1, fewest);
        while (true) {
            List<byte[]> messages = new ArrayList<>(parts);
            long largest = 0;
            for (long part = 0; part < parts; part++) {
                byte[] message = writer.write(
                        (int) (part * sensors / parts), (int) ((part + 1) * sensors / parts), (int) part, parts);
                messages.add(message);
                largest = Math.max(largest, message.length);
            }
            if (largest <= maxBytes || parts >= sensors) {
                return messages;
            }
            parts = (int) Math.min(sensors, parts * largest / Math.max(1, maxBytes) + 1 + parts / 16);
        }
    }
}
