package io.wpcs.records;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The settings and profiles under which a decided round was planned, as its telemetry tells them. */
public record RoundTerms(AppliedSettings settings, Map<String, Profile> profiles) {
    /** Puts a report into its round's table, unless the scheduler must have rejected it. Returns whether it did. */
    public boolean admit(Report report, ReportTable table) {
        String name = report.profileName(settings);
        Profile profile = name == null ? null : profiles.get(name);
        if (report.fault(profile, settings, !profiles.isEmpty()) != null) {
            return false;
        }
        table.put(report, profile);
        return true;
    }

    /** Reads terms, and lets rounds share them. For one thread. */
    public static final class Reader {
        private static final int MAX_SHARED = 10_000;

        private final Map<RoundSettings, AppliedSettings> settings = new HashMap<>();
        private final Map<List<DeviceProfile>, Map<String, Profile>> profiles = new HashMap<>();

        /** Throws {@link IllegalArgumentException} if no scheduler can have had them. */
        public RoundTerms of(RewardTelemetry round) {
            if (settings.size() + profiles.size() > MAX_SHARED) {
                settings.clear();
                profiles.clear();
            }
            return new RoundTerms(
                    settings.computeIfAbsent(
                            round.getSettings(), given -> AppliedSettings.of(SettingsRecords.valuesOf(given))),
                    round.getProfiles() == null
                            ? Map.of()
                            : profiles.computeIfAbsent(round.getProfiles(), Reader::byName));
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
}
