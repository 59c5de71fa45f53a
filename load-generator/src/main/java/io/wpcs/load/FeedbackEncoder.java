package io.wpcs.load;

import io.wpcs.load.feed.Device;
import io.wpcs.load.feed.FeedEvent;
import io.wpcs.load.feed.Site;
import io.wpcs.load.world.Gauges;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.SensorFeedback;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the reports of one feed into the values of feedback records. For one thread. */
public final class FeedbackEncoder {
    private static final double STEPS_PER_DB = 1000;

    private final RecordWriter<SensorFeedback> writer;
    private final String[] accessPointIds;
    private final SensorFeedback fullReport = new SensorFeedback();
    private final SensorFeedback shortReport = new SensorFeedback();

    public FeedbackEncoder(RecordWriter<SensorFeedback> writer, List<Site> sites) {
        this.writer = writer;
        this.accessPointIds = sites.stream().map(Site::accessPointId).toArray(String[]::new);
    }

    /** A malformed report is cut off half-way. */
    public byte[] encode(FeedEvent report, long timestampMs) {
        SensorFeedback feedback = report.profile() == null ? withConstants(report) : withProfile(report);
        feedback.setAccessPointId(accessPointIds[report.site()]);
        feedback.setSensorId(report.sensorId());
        feedback.setTimestamp(Instant.ofEpochMilli(timestampMs));
        feedback.setExpectedSensors(report.expectedSensors() == 0 ? null : report.expectedSensors());
        byte[] value = writer.write(feedback);
        return report.kind() == FeedEvent.Kind.MALFORMED ? Arrays.copyOf(value, value.length / 2) : value;
    }

    /** For {@link io.wpcs.load.feed.SiteLookahead}. */
    int preload(int site) {
        return accessPointIds[site].length();
    }

    private SensorFeedback withConstants(FeedEvent report) {
        Device device = report.device();
        fullReport.setChannelGain(report.channelGain());
        fullReport.setUtilityWeight(device.utilityWeight());
        fullReport.setSensingRate(device.sensingRate());
        fullReport.setSensingEnergyPerBit(device.sensingEnergyPerBit());
        fullReport.setRewardEnergyPerBit(device.rewardEnergyPerBit());
        fullReport.setCpuFrequency(device.cpuFrequency());
        fullReport.setEnergyPerCycle(device.energyPerCycle());
        return fullReport;
    }

    /** As a real device, it gives its gain in dB with a few digits. */
    private SensorFeedback withProfile(FeedEvent report) {
        shortReport.setProfile(report.profile());
        shortReport.setChannelGainDb(Math.round(STEPS_PER_DB * 10 * Math.log10(report.channelGain())) / STEPS_PER_DB);
        Gauges gauges = report.gauges();
        shortReport.setStoredEnergy(given(gauges.storedEnergy()));
        shortReport.setStoreVoltage(given(gauges.storeVoltage()));
        shortReport.setDeliveredBits(given(gauges.deliveredBits()));
        return shortReport;
    }

    private static @Nullable Double given(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
