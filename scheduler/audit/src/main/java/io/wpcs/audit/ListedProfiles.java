package io.wpcs.audit;

import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds each version of a profile once, however many rounds list it. */
final class ListedProfiles {
    private final Map<DeviceProfile, ListedProfile> versions = new HashMap<>();

    List<ListedProfile> of(RewardTelemetry telemetry) {
        List<DeviceProfile> listed = telemetry.getProfiles();
        return listed == null
                ? List.of()
                : List.copyOf(listed.stream()
                        .map(profile -> versions.computeIfAbsent(profile, ListedProfile::of))
                        .toList());
    }
}
