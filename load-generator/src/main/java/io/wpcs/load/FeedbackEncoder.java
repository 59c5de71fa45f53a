package io.wpcs.load;

import io.wpcs.load.feed.Device;
import io.wpcs.load.feed.FeedEvent;
import io.wpcs.load.feed.Site;
import io.wpcs.load.world.Gauges;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.internal.Batches;
import io.wpcs.schemas.v3.BatchReport;
import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.SensorFeedback;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the reports of one feed into the values of feedback records: one for each, or batches. For one thread. */
public final class FeedbackEncoder {
    private static final double STEPS_PER_DB = 1000;

    /** So many full reports fit a record even as JSON. */
    private static final int MOST_IN_A_BATCH = 2000;

    private final String[] accessPointIds;
    private final Sink sink;
    private final @Nullable RecordWriter<SensorFeedback> singles;
    private final @Nullable RecordWriter<FeedbackBatch> batches;
    private final SensorFeedback fullReport = new SensorFeedback();
    private final SensorFeedback shortReport = new SensorFeedback();

    // The batch that is being gathered.
    private final List<BatchReport> reports = new ArrayList<>();
    private int site;
    private long batchMs;
    private int originals;
    private int expected;

    /** Takes each value. */
    public interface Sink {
        void take(int site, byte[] value);
    }

    public FeedbackEncoder(Codecs codecs, String topic, List<Site> sites, boolean inBatches, Sink sink) {
        this.accessPointIds = sites.stream().map(Site::accessPointId).toArray(String[]::new);
        this.sink = sink;
        this.singles = inBatches ? null : codecs.writer(SensorFeedback.class, topic);
        this.batches = inBatches ? codecs.writer(FeedbackBatch.class, topic) : null;
    }

    /**
     * A batch goes on for as long as the access point and the timestamp stay the same. A malformed report is cut off
     * half-way; in a batch it lacks its gain.
     */
    public void add(FeedEvent report, long timestampMs) {
        boolean malformed = report.kind() == FeedEvent.Kind.MALFORMED;
        if (singles != null) {
            SensorFeedback feedback = report.profile() == null ? withConstants(report) : withProfile(report);
            feedback.setSensorId(report.sensorId());
            feedback.setAccessPointId(accessPointIds[report.site()]);
            feedback.setTimestamp(Instant.ofEpochMilli(timestampMs));
            feedback.setExpectedSensors(report.expectedSensors() == 0 ? null : report.expectedSensors());
            byte[] value = singles.write(feedback);
            sink.take(report.site(), malformed ? Arrays.copyOf(value, value.length / 2) : value);
            return;
        }
        if (report.site() != site || timestampMs != batchMs || reports.size() == MOST_IN_A_BATCH) {
            endBatch();
        }
        site = report.site();
        batchMs = timestampMs;
        expected = report.expectedSensors();
        originals += report.kind() == FeedEvent.Kind.ORIGINAL ? 1 : 0;
        BatchReport inBatch = report.profile() == null ? Batches.inBatch(withConstants(report)) : shortInBatch(report);
        inBatch.setSensorId(report.sensorId());
        if (malformed) {
            inBatch.setChannelGain(null);
            inBatch.setChannelGainDb(null);
        }
        reports.add(inBatch);
    }

    /** Passes on the batch, if there is one. If it is only a part of its round, its reports give the round's size. */
    public void endBatch() {
        if (batches == null || reports.isEmpty()) {
            return;
        }
        boolean whole = expected > 0 && originals == expected;
        if (!whole && expected > 0) {
            reports.forEach(report -> report.setExpectedSensors(expected));
        }
        byte[] value = batches.write(
                new FeedbackBatch(accessPointIds[site], Instant.ofEpochMilli(batchMs), whole ? true : null, reports));
        reports.clear();
        originals = 0;
        sink.take(site, value);
    }

    /** For {@link io.wpcs.load.feed.SiteLookahead}. */
    int preload(int ahead) {
        return accessPointIds[ahead].length();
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

    private SensorFeedback withProfile(FeedEvent report) {
        shortReport.setProfile(report.profile());
        shortReport.setChannelGainDb(gainDb(report));
        Gauges gauges = report.gauges();
        shortReport.setStoredEnergy(given(gauges.storedEnergy()));
        shortReport.setStoreVoltage(given(gauges.storeVoltage()));
        shortReport.setDeliveredBits(given(gauges.deliveredBits()));
        return shortReport;
    }

    /** The same. Copying it from a single report would take a tenth of a large load's time. */
    private static BatchReport shortInBatch(FeedEvent report) {
        BatchReport inBatch = new BatchReport();
        inBatch.setProfile(report.profile());
        inBatch.setChannelGainDb(gainDb(report));
        Gauges gauges = report.gauges();
        inBatch.setStoredEnergy(given(gauges.storedEnergy()));
        inBatch.setStoreVoltage(given(gauges.storeVoltage()));
        inBatch.setDeliveredBits(given(gauges.deliveredBits()));
        return inBatch;
    }

    /** With a few digits, as a real device gives it. */
    private static double gainDb(FeedEvent report) {
        return Math.round(STEPS_PER_DB * 10 * Math.log10(report.channelGain())) / STEPS_PER_DB;
    }

    private static @Nullable Double given(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
