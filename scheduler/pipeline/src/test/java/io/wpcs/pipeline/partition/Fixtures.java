package io.wpcs.pipeline.partition;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Planner;
import io.wpcs.records.Limits;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.BatchReport;
import java.time.Instant;
import java.time.InstantSource;
import org.apache.avro.generic.IndexedRecord;

/** Values that the tests of this package share. */
public final class Fixtures {
    /** The start of a round under the default settings. */
    static final long T0 = 1_767_225_600_000L;

    static final Topics TOPICS = Topics.DEFAULT;

    private Fixtures() {}

    static SensorFeedback feedback(String accessPointId, String sensorId, long timestamp, Integer expectedSensors) {
        return new SensorFeedback(
                accessPointId,
                sensorId,
                Instant.ofEpochMilli(timestamp),
                1e-3,
                0.04,
                null,
                5e4,
                3e-12,
                4e-12,
                5e8,
                6e-14,
                null,
                expectedSensors);
    }

    static BatchReport inBatch(IndexedRecord report) {
        BatchReport inBatch = new BatchReport();
        report.getSchema().getFields().stream()
                .filter(field -> inBatch.hasField(field.name()))
                .forEach(field -> inBatch.put(field.name(), report.get(field.pos())));
        return inBatch;
    }

    static RoundRules rules(long stateRetentionMs, Limits limits) {
        return new RoundRules(AppliedSettings.DEFAULT, 200, 1000, 5000, stateRetentionMs, limits);
    }

    static SharedStages stages(RoundRules rules, Codecs codecs) {
        return new SharedStages(
                rules, TOPICS, codecs, new Planner(Optimizer.alternating()), InstantSource.fixed(Instant.EPOCH));
    }
}
