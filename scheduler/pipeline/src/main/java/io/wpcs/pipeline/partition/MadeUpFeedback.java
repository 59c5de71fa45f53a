package io.wpcs.pipeline.partition;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.pipeline.feedback.RawRecord;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v2.SensorFeedback;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A few rounds of a small town, for a {@link DryRun} with the default settings where there is no real feedback. Its
 * sensors fade, come and go, since the compiler must do its work again for each branch that it has not seen taken.
 */
public final class MadeUpFeedback {
    private static final String PROFILE = "made-up";
    private static final String CONSTANTS = """
            {"utilityWeight": 0.04, "sensingRate": 5e4, "sensingEnergyPerBit": 5e-12, "rewardEnergyPerBit": 5e-12,
             "cpuFrequency": 5e8, "energyPerCycle": 5e-14}""";
    private static final long START_MS = Instant.parse("2020-01-01T00:00:00Z").toEpochMilli();
    private static final int ACCESS_POINTS = 40;
    private static final int ROUNDS = 6;
    private static final int MOST_SENSORS = 130;

    /** One access point in this many sends short reports. */
    private static final int SHORT = 4;

    private final SplittableRandom random = new SplittableRandom(1);
    private final RecordWriter<SensorFeedback> writer = Codecs.defaults().writer(SensorFeedback.class, "");
    private final List<RawRecord> records = new ArrayList<>();

    private MadeUpFeedback() {}

    /** The records of one partition, in order. The stages are given the settings and the profile that they need. */
    public static List<RawRecord> on(SharedStages stages) {
        stages.profiles().apply(PROFILE.getBytes(UTF_8), CONSTANTS.getBytes(UTF_8));
        for (int site = 0; site < ACCESS_POINTS; site += 2) {
            stages.settings().apply(idOf(site).getBytes(UTF_8), "{\"roundOffsetMs\": 0}".getBytes(UTF_8));
        }
        MadeUpFeedback town = new MadeUpFeedback();
        for (int round = 0; round < ROUNDS; round++) {
            town.addRound(round);
        }
        return town.records;
    }

    private void addRound(int round) {
        int[] sizes = random.ints(ACCESS_POINTS, MOST_SENSORS / 2, MOST_SENSORS).toArray();
        for (int place = 0; place < MOST_SENSORS; place++) {
            long time = START_MS + round * RoundRules.DEFAULT.roundLengthMs() + place;
            for (int site = 0; site < ACCESS_POINTS; site++) {
                if (place < sizes[site]) {
                    // At odd access points the sensors change places, and some are new.
                    SensorFeedback report = report(site, place + site % 2 * round);
                    report.setTimestamp(Instant.ofEpochMilli(time));
                    report.setExpectedSensors(sizes[site]);
                    records.add(new RawRecord(records.size(), time, null, writer.write(report)));
                }
            }
        }
    }

    private SensorFeedback report(int site, int sensor) {
        SensorFeedback report = new SensorFeedback();
        report.setAccessPointId(idOf(site));
        report.setSensorId("w" + (site * MOST_SENSORS + sensor));
        SplittableRandom device = new SplittableRandom(report.getSensorId().hashCode());
        double gain = Math.pow(10, device.nextDouble(-5, -2.5)) * -Math.log(random.nextDouble(1e-9, 1));
        if (site % SHORT == 0) {
            report.setProfile(PROFILE);
            report.setChannelGainDb(10 * Math.log10(gain));
            return report;
        }
        report.setChannelGain(gain);
        report.setUtilityWeight(device.nextDouble(0.03, 0.06));
        report.setSensingRate(device.nextDouble(1e4, 1e5));
        report.setSensingEnergyPerBit(device.nextDouble(1e-12, 1e-11));
        report.setRewardEnergyPerBit(device.nextDouble(1e-12, 1e-11));
        report.setCpuFrequency(device.nextDouble(1e8, 1e9));
        report.setEnergyPerCycle(device.nextDouble(1e-14, 1e-13));
        return report;
    }

    private static String idOf(int site) {
        return "made-up-" + site;
    }
}
