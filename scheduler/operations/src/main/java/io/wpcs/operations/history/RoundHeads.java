package io.wpcs.operations.history;

import io.wpcs.cluster.Decided;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Makes the heads of rounds, and lets them share their ids, settings and profiles. */
final class RoundHeads {
    private final Map<String, String> ids = new HashMap<>();
    private final Map<RoundSettings, AppliedSettings> settings = new HashMap<>();
    private final Map<List<DeviceProfile>, Map<String, Profile>> profiles = new HashMap<>();

    /** Throws {@link IllegalArgumentException} if no scheduler can have had its settings or profiles. */
    RoundHead of(RewardTelemetry round, ConsumerRecord<byte[], byte[]> record) {
        return new RoundHead(
                ids.computeIfAbsent(round.getAccessPointId(), id -> id),
                round.getRoundStart().toEpochMilli(),
                round.getRoundEnd().toEpochMilli(),
                settings.computeIfAbsent(
                        round.getSettings(), given -> AppliedSettings.of(SettingsRecords.valuesOf(given))),
                round.getProfiles() == null
                        ? Map.of()
                        : profiles.computeIfAbsent(round.getProfiles(), RoundHeads::byName),
                round.getPartition(),
                round.getFirstOffset(),
                round.getLastOffset(),
                round.getSensors(),
                round.getSensors() + round.getSuperseded(),
                round.getSelected(),
                round.getReward(),
                round.getEnergySpent(),
                Decided.isUnsolved(round),
                record.offset(),
                record.timestamp());
    }

    private static Map<String, Profile> byName(List<DeviceProfile> records) {
        Map<String, Profile> byName = new HashMap<>();
        for (DeviceProfile record : records) {
            String name = Objects.toString(record.getName(), "");
            byName.put(name, SettingsRecords.profile(name, record));
        }
        return byName;
    }
}
