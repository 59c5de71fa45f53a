package io.wpcs.pipeline.kafka.input;

import io.wpcs.pipeline.kafka.tenure.Tenure;
import io.wpcs.records.Event;
import java.util.List;
import java.util.Map;

/** What moves the rounds on: records, or the passing of time. */
public sealed interface Input {
    /** The tenure under which it was read. It means nothing to any other. */
    Tenure tenure();

    /** Applies it to its tenure's rounds, and returns that tenure. */
    Tenure window();

    /** The decoded records of one poll, by partition. */
    record Events(Tenure tenure, Map<Integer, List<Event>> byPartition, int reports, long newestLogTime)
            implements Input {
        @Override
        public Tenure window() {
            tenure.accept(byPartition);
            return tenure;
        }
    }

    /** Says that every record appended before {@code logTime} lies before these offsets. */
    record Mark(Tenure tenure, long logTime, Map<Integer, Long> endOffsets) implements Input {
        @Override
        public Tenure window() {
            tenure.advance(logTime, endOffsets);
            return tenure;
        }
    }
}
