package io.wpcs.pipeline.partition;

import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.SensorFeedback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A few access points whose sensors have skewed clocks, and whose network delays, repeats and damages records. */
final class SimulatedDevices {
    static final int ACCESS_POINTS = 4;

    private static final int SENSORS = 4;
    private static final long[] SKEWS_MS = {0, 0, 0, 0, 0, 0, -700, 700, 3000, -30_000, 86_400_000};

    private static final RecordReader<io.wpcs.schemas.v3.SensorFeedback> NEWEST_READER =
            Codecs.defaults().reader(io.wpcs.schemas.v3.SensorFeedback.class);
    private static final RecordWriter<io.wpcs.schemas.v3.SensorFeedback> NEWEST_WRITER =
            Codecs.defaults().writer(io.wpcs.schemas.v3.SensorFeedback.class, "");

    private final RecordWriter<SensorFeedback> writer = Codecs.defaults().writer(SensorFeedback.class, "");
    private final Random random;
    private final long[] skews = new long[ACCESS_POINTS * SENSORS];
    private final List<Sent> delayed = new ArrayList<>();

    /** A record on its way. {@code feedback} is null if the bytes are damaged. */
    record Sent(SensorFeedback feedback, byte[] value) {}

    SimulatedDevices(Random random) {
        this.random = random;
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
        return random.nextInt(25) == 0 ? new Sent(null, Arrays.copyOf(sent.value(), random.nextInt(40))) : sent;
    }

    private Sent measure(long now) {
        int accessPoint = random.nextInt(ACCESS_POINTS);
        int sensor = random.nextInt(SENSORS);
        Integer expected = accessPoint % 2 == 0 ? Integer.valueOf(SENSORS - 1) : null;
        SensorFeedback feedback = Fixtures.feedback(
                accessPoint(accessPoint), "s" + sensor, now + skews[accessPoint * SENSORS + sensor], expected);
        // Unique, so that a decision's sensing time shows which event was used.
        feedback.setSensingRate(1e4 + 9e4 * random.nextDouble());
        byte[] value = writer.write(feedback);
        if (hasStores(accessPoint)) {
            io.wpcs.schemas.v3.SensorFeedback withStore = NEWEST_READER.read(value);
            withStore.setStorage(1e-5);
            withStore.setWakeEnergy(1e-6);
            withStore.setStoredEnergy(sensor == 0 ? null : 1e-5 * random.nextDouble());
            withStore.setDeliveredBits(sensor == 1 ? null : (double) (now % 7000));
            value = NEWEST_WRITER.write(withStore);
        }
        return new Sent(feedback, value);
    }
}
