package io.wpcs.schemas.internal;

import io.wpcs.schemas.v3.BatchReport;
import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.SensorFeedback;

/** Turns single reports into a batch's, and back. After their ids and timestamp, both have the same fields in the same order. */
public final class Batches {
    private static final int FIELDS = BatchReport.getClassSchema().getFields().size();

    /** The access point and the timestamp. */
    private static final int SHARED = 2;

    private Batches() {}

    /** Without its access point and timestamp. */
    public static BatchReport inBatch(SensorFeedback single) {
        BatchReport report = new BatchReport();
        report.setSensorId(single.getSensorId());
        for (int field = 1; field < FIELDS; field++) {
            report.put(field, single.get(field + SHARED));
        }
        return report;
    }

    /** With the batch's access point and timestamp. */
    public static SensorFeedback single(FeedbackBatch batch, BatchReport report) {
        SensorFeedback single = new SensorFeedback();
        single.setAccessPointId(batch.getAccessPointId());
        single.setSensorId(report.getSensorId());
        single.setTimestamp(batch.getTimestamp());
        for (int field = 1; field < FIELDS; field++) {
            single.put(field + SHARED, report.get(field));
        }
        return single;
    }
}
