package io.wpcs.pipeline.output;

import io.wpcs.schemas.v2.SensorAllocation;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a round's sensors over records that each stay under a limit, whatever their ids.
 *
 * @param bytesPerSensor the most that a sensor takes besides its id
 * @param bytesPerCharacter the most that a character of an id takes
 * @param bytesPerSlot the most that a charging slot takes
 */
public record RecordSplitter(int bytesPerSensor, int bytesPerCharacter, int bytesPerSlot) {
    static final RecordSplitter AVRO_DECISION = new RecordSplitter(80, 3, 28);
    static final RecordSplitter JSON_DECISION = new RecordSplitter(440, 6, 128);
    public static final RecordSplitter STATE = new RecordSplitter(7, 3, 0);

    /** Under Kafka's default limit of 1 MB, with room for the key and the record's other fields. */
    public static final int MAX_BYTES = 900_000;

    public List<List<SensorAllocation>> split(List<SensorAllocation> sensors, int maxBytes) {
        List<List<SensorAllocation>> parts = new ArrayList<>(1);
        int from = 0;
        int bytes = 0;
        for (int i = 0; i < sensors.size(); i++) {
            SensorAllocation sensor = sensors.get(i);
            int slots = sensor.getCharging() == null ? 0 : sensor.getCharging().size();
            int size = bytesPerSensor + bytesPerCharacter * sensor.getSensorId().length() + bytesPerSlot * slots;
            if (bytes + size > maxBytes && i > from) {
                parts.add(sensors.subList(from, i));
                from = i;
                bytes = 0;
            }
            bytes += size;
        }
        parts.add(from == 0 ? sensors : sensors.subList(from, sensors.size()));
        return parts;
    }
}
