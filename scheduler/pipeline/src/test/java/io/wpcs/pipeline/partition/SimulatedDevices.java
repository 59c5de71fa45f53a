package io.wpcs.pipeline.partition;

import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.v3.BatchReport;
import io.wpcs.schemas.v3.FeedbackBatch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A few access points whose sensors have skewed clocks, and whose network delays, repeats and damages records. Some send batches. */
final class SimulatedDevices {
    static final int ACCESS_POINTS = 4;
    static final double BAD_GAIN = -1;

    private static final int SENSORS = 4;
    private static final RecordWriter<FeedbackBatch> AVRO_BATCHES =
            Codecs.defaults().writer(FeedbackBatch.class, "");
    private static final RecordWriter<FeedbackBatch> JSON_BATCHES = RecordWriter.json();
    private static final long[] SKEWS_MS = {0, 0, 0, 0, 0, 0, -700, 700, 3000, -30_000, 86_400_000};

    private static final RecordReader<io.wpcs.schemas.v3.SensorFeedback> NEWEST_READER =
            Codecs.defaults().reader(io.wpcs.schemas.v3.SensorFeedback.class);
    private static final RecordWriter<io.wpcs.schemas.v3.SensorFeedback> NEWEST_WRITER =
            Codecs.defaults().writer(io.wpcs.schemas.v3.SensorFeedback.class, "");

    private final RecordWriter<SensorFeedback> writer = Codecs.defaults().writer(SensorFeedback.class, "");

    private final double shareOfBatches;
    private final Random random;
    private final long[] skews = new long[ACCESS_POINTS * SENSORS];
    private final List<Sent> delayed = new ArrayList<>();

    /** A record on its way. {@code meant} is null if the bytes are damaged. A single report is a batch of one. */
    record Sent(FeedbackBatch meant, byte[] value) {}

    SimulatedDevices(Random random) {
        this.random = random;
        this.shareOfBatches = random.nextInt(3) / 2.0;
        Arrays.setAll(skews, i -> SKEWS_MS[random.nextInt(SKEWS_MS.length)]);
    }

    static String accessPoint(int index) {
        return "ap-" + index;
    }

    /** Whether its devices have stores, so that it may plan in the closed loop. */
    static boolean hasStores(int accessPoint) {
        return accessPoint >= ACCESS_POINTS / 2;
    }

    Sent next(long now) {
        if (!delayed.isEmpty() && random.nextInt(5) == 0) {
            return delayed.remove(random.nextInt(delayed.size()));
        }
        Sent sent = measure(now);
        if (random.nextInt(5) == 0) {
            delayed.add(random.nextBoolean() ? sent : measure(now));
        }
        int cut = random.nextInt(Math.min(40, sent.value().length));
        return random.nextInt(25) == 0 ? new Sent(null, Arrays.copyOf(sent.value(), cut)) : sent;
    }

    private Sent measure(long now) {
        int accessPoint = random.nextInt(ACCESS_POINTS);
        int sensor = random.nextInt(SENSORS);
        long time = now + skews[accessPoint * SENSORS + sensor];
        FeedbackBatch batch =
                new FeedbackBatch(accessPoint(accessPoint), Instant.ofEpochMilli(time), null, new ArrayList<>());
        if (random.nextDouble() >= shareOfBatches) {
            io.wpcs.schemas.v3.SensorFeedback alone = report(accessPoint, sensor, time, now);
            batch.getReports().add(Fixtures.inBatch(alone));
            return new Sent(batch, NEWEST_WRITER.write(alone));
        }
        for (int left = random.nextInt(SENSORS + 2); left > 0; left--) {
            BatchReport report = Fixtures.inBatch(report(accessPoint, random.nextInt(SENSORS), time, now));
            if (random.nextInt(5) == 0) {
                report.setChannelGain(BAD_GAIN);
            }
            batch.getReports().add(report);
        }
        batch.setComplete(random.nextInt(4) == 0);
        return new Sent(batch, (random.nextInt(8) == 0 ? JSON_BATCHES : AVRO_BATCHES).write(batch));
    }

    private io.wpcs.schemas.v3.SensorFeedback report(int accessPoint, int sensor, long time, long now) {
        Integer expected = accessPoint % 2 == 0 ? Integer.valueOf(SENSORS - 1) : null;
        io.wpcs.schemas.v3.SensorFeedback report = NEWEST_READER.read(
                writer.write(Fixtures.feedback(accessPoint(accessPoint), "s" + sensor, time, expected)));
        // Unique, so that a decision's sensing time shows which event was used.
        report.setSensingRate(1e4 + 9e4 * random.nextDouble());
        if (hasStores(accessPoint)) {
            report.setStorage(1e-5);
            report.setWakeEnergy(1e-6);
            report.setStoredEnergy(sensor == 0 ? null : 1e-5 * random.nextDouble());
            report.setDeliveredBits(sensor == 1 ? null : (double) (now % 7000));
        }
        return report;
    }
}
