package io.wpcs.audit;

import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.BatchReader.Entry;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a record of the feedback says. A single report is a batch of one. */
record Contents(BatchReader.Batch batch, boolean isBatch) {
    String accessPointId() {
        return batch.accessPointId();
    }

    long timeMs() {
        return batch.timestamp().toEpochMilli();
    }

    int size() {
        return batch.reports().size();
    }

    List<Entry> without(BitSet indexes) {
        return indexes.isEmpty()
                ? batch.reports()
                : IntStream.range(0, size())
                        .filter(index -> !indexes.get(index))
                        .mapToObj(batch.reports()::get)
                        .toList();
    }

    /** A copy has the same. It has the same bytes too, unless a repartition has left out a batch's rejected reports. */
    int hash(byte @Nullable [] value, BitSet rejected) {
        if (!isBatch) {
            return Arrays.hashCode(value);
        }
        int hash = Objects.hash(accessPointId(), timeMs(), batch.complete());
        for (Entry entry : without(rejected)) {
            hash = 31 * hash + Objects.hashCode(entry.sensorId());
            SensorFeedback report = entry.report();
            for (int field = 0;
                    report != null && field < report.getSchema().getFields().size();
                    field++) {
                hash = 31 * hash + Objects.hashCode(report.get(field));
            }
        }
        return hash;
    }

    /** For one thread. */
    static final class Reader {
        private final BatchReader batches;
        private final RecordReader<SensorFeedback> singles;

        Reader(Codecs codecs) {
            this.batches = codecs.batchReader();
            this.singles = codecs.reader(SensorFeedback.class);
        }

        /** Throws as the codecs' readers do. */
        Contents read(byte @Nullable [] value) {
            return batches.read(value).map(batch -> new Contents(batch, true)).orElseGet(() -> {
                SensorFeedback one = singles.read(value);
                List<Entry> alone = List.of(new Entry(one, null, 0, 0));
                return new Contents(
                        new BatchReader.Batch(one.getAccessPointId(), one.getTimestamp(), false, alone), false);
            });
        }
    }
}
