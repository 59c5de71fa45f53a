package io.wpcs.load;

import io.wpcs.load.feed.Device;
import io.wpcs.load.feed.Report;
import io.wpcs.load.feed.Site;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.SensorFeedback;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Turns the reports of one feed into the values of feedback records. For one thread. */
public final class FeedbackEncoder {
    private final RecordWriter<SensorFeedback> writer;
    private final String[] accessPointIds;
    private final SensorFeedback feedback = new SensorFeedback();

    public FeedbackEncoder(RecordWriter<SensorFeedback> writer, List<Site> sites) {
        this.writer = writer;
        this.accessPointIds = sites.stream().map(Site::accessPointId).toArray(String[]::new);
    }

    /** A malformed report is cut off half-way. */
    public byte[] encode(Report report, long timestampMs) {
        Device device = report.device();
        feedback.setAccessPointId(accessPointIds[report.site()]);
        feedback.setSensorId(report.sensorId());
        feedback.setTimestamp(Instant.ofEpochMilli(timestampMs));
        feedback.setChannelGain(report.channelGain());
        feedback.setUtilityWeight(device.utilityWeight());
        feedback.setSensingRate(device.sensingRate());
        feedback.setSensingEnergyPerBit(device.sensingEnergyPerBit());
        feedback.setRewardEnergyPerBit(device.rewardEnergyPerBit());
        feedback.setCpuFrequency(device.cpuFrequency());
        feedback.setEnergyPerCycle(device.energyPerCycle());
        feedback.setExpectedSensors(report.expectedSensors() == 0 ? null : report.expectedSensors());
        byte[] value = writer.write(feedback);
        return report.kind() == Report.Kind.MALFORMED ? Arrays.copyOf(value, value.length / 2) : value;
    }
}
