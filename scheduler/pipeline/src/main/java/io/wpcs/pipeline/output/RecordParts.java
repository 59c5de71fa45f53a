package io.wpcs.pipeline.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** Splits a round's sensors over records that each stay under a limit. */
public final class RecordParts {
    private RecordParts() {}

    /** At least one part. {@code size} gives the most bytes that a sensor takes. */
    public static <T> List<List<T>> split(List<T> sensors, ToIntFunction<T> size, int maxBytes) {
        List<List<T>> parts = new ArrayList<>(1);
        int from = 0;
        int bytes = 0;
        for (int i = 0; i < sensors.size(); i++) {
            int next = size.applyAsInt(sensors.get(i));
            if (bytes + next > maxBytes && i > from) {
                parts.add(sensors.subList(from, i));
                from = i;
                bytes = 0;
            }
            bytes += next;
        }
        parts.add(from == 0 ? sensors : sensors.subList(from, sensors.size()));
        return parts;
    }
}
