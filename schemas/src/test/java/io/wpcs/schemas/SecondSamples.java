package io.wpcs.schemas;

import io.wpcs.schemas.v2.AccessPointSettings;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.ChargingSlot;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.HarvesterPoint;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.SensorFeedback;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** {@link Samples} in the second version, with a value in every new field. The v2 fixtures hold the same values. */
final class SecondSamples {
    private SecondSamples() {}

    static List<SpecificRecord> all() {
        return List.of(feedback(), profile(), settings(), decision(), telemetry(), rejection());
    }

    /** The record as the second version's class, with nothing new in it. */
    static SpecificRecord newer(SpecificRecord first) {
        String name = first.getSchema().getName();
        return all().stream()
                .filter(one -> one.getSchema().getName().equals(name))
                .findFirst()
                .map(one -> newer(first, one.getClass()))
                .orElseThrow();
    }

    static <T extends SpecificRecord> T newer(SpecificRecord first, Class<T> type) {
        return Codecs.defaults().reader(type).read(RecordWriter.json().write(first));
    }

    static SensorFeedback feedback() {
        SensorFeedback feedback = newer(Samples.feedback(), SensorFeedback.class);
        feedback.setProfile("band");
        feedback.setChannelGainDb(-31.5);
        feedback.setRadioPower(0.012);
        return feedback;
    }

    static SensorFeedback shortReport() {
        return SensorFeedback.newBuilder()
                .setAccessPointId("dock")
                .setSensorId("w7")
                .setTimestamp(Samples.START)
                .setProfile("band")
                .setChannelGainDb(-31.5)
                .build();
    }

    static DeviceProfile profile() {
        List<HarvesterPoint> curve = List.of(new HarvesterPoint(-12.0, 0.08), new HarvesterPoint(-6.0, 0.55));
        return new DeviceProfile("band", 0.04, 2.0, 5e4, 3e-12, 4e-12, 5e8, 6e-14, 1e-4, 0.012, curve);
    }

    static AccessPointSettings settings() {
        AccessPointSettings settings = newer(Samples.settings(), AccessPointSettings.class);
        settings.setBeams(4);
        settings.setFadeMarginDb(2.5);
        settings.setDefaultProfile("band");
        settings.setIgnoreExpectedSensors(true);
        return settings;
    }

    static AllocationDecision decision() {
        AllocationDecision decision = newer(Samples.decision(), AllocationDecision.class);
        decision.getAllocations()
                .get(0)
                .setCharging(List.of(new ChargingSlot(0, 0.75, 0.25, 0.03), new ChargingSlot(1, 0.0, 0.125, 0.06)));
        decision.getAllocations().get(1).setCharging(List.of());
        decision.getAllocations().get(1).setOutOfReach(true);
        return decision;
    }

    static RewardTelemetry telemetry() {
        RewardTelemetry telemetry = newer(Samples.telemetry(), RewardTelemetry.class);
        telemetry.setOutOfReach(1);
        telemetry.setProfiles(List.of(profile()));
        telemetry.getSettings().setBeams(4);
        telemetry.getSettings().setFadeMarginDb(2.5);
        telemetry.getSettings().setDefaultProfile("band");
        telemetry.getSettings().setIgnoreExpectedSensors(true);
        return telemetry;
    }

    static RejectedFeedback rejection() {
        RejectedFeedback rejection = newer(Samples.rejection(), RejectedFeedback.class);
        rejection.setSensorId("watch-7");
        return rejection;
    }
}
