package io.wpcs.app.clients;

import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v2.AccessPointSettings;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.ChargingSlot;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.RoundSettings;
import io.wpcs.schemas.v2.SensorAllocation;
import io.wpcs.schemas.v2.SensorFeedback;
import java.time.Instant;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** Two records of one class: one that the first version of its schema holds, and one that needs the second. */
record Versions(Schema firstSchema, SpecificRecord first, SpecificRecord second) {
    private static final Instant TIME = Instant.ofEpochMilli(1_700_000_000_000L);

    static List<Versions> all() {
        return List.of(
                new Versions(io.wpcs.schemas.SensorFeedback.getClassSchema(), report(5e4), report(null)),
                new Versions(
                        io.wpcs.schemas.AccessPointSettings.getClassSchema(),
                        AccessPointSettings.newBuilder().setPowerBudget(3.0).build(),
                        AccessPointSettings.newBuilder().setBeams(2).build()),
                decision(),
                new Versions(
                        io.wpcs.schemas.RewardTelemetry.getClassSchema(),
                        telemetry(null),
                        telemetry(List.of(
                                DeviceProfile.newBuilder().setName("band").build()))));
    }

    static Versions decision() {
        return new Versions(
                io.wpcs.schemas.AllocationDecision.getClassSchema(),
                decision(null),
                decision(List.of(new ChargingSlot(0, 0.0, 0.25, 3.0))));
    }

    static byte[] write(Codecs codecs, String topic, SpecificRecord record) {
        return write(codecs, topic, record.getClass(), record);
    }

    @Override
    public String toString() {
        return firstSchema.getName();
    }

    private static <T extends SpecificRecord> byte[] write(Codecs codecs, String topic, Class<T> type, Object record) {
        return codecs.writer(type, topic).write(type.cast(record));
    }

    private static SensorFeedback report(Double sensingRate) {
        return new SensorFeedback(
                "ap",
                "watch",
                TIME,
                1e-3,
                0.04,
                null,
                sensingRate,
                5e-12,
                5e-12,
                5e8,
                5e-14,
                null,
                null,
                null,
                null,
                null);
    }

    private static AllocationDecision decision(List<ChargingSlot> slots) {
        SensorAllocation served =
                new SensorAllocation("watch", 0.75, 2e4, 1.4, 0.4, 0.1, 0.5, 8e-6, 9e-8, 250.0, slots, null);
        SensorAllocation leftOut =
                new SensorAllocation("tag", 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, -0.6, null, null);
        return new AllocationDecision("ap", TIME, TIME.plusSeconds(2), 0, 1, 1.8, List.of(served, leftOut));
    }

    private static RewardTelemetry telemetry(List<DeviceProfile> profiles) {
        RoundSettings settings = new RoundSettings();
        settings.setCompression("lossless");
        settings.setPolicy("optimal");
        RewardTelemetry telemetry = new RewardTelemetry();
        telemetry.setAccessPointId("ap");
        List.of("roundStart", "roundEnd", "closableAt", "decidedAt").forEach(time -> telemetry.put(time, TIME));
        telemetry.setClosedBy(ClosedBy.DEADLINE);
        telemetry.setSettings(settings);
        telemetry.setProfiles(profiles);
        return telemetry;
    }
}
