package io.wpcs.audit;

import io.wpcs.schemas.v3.DeviceProfile;
import org.jspecify.annotations.Nullable;

/** A profile as a round's telemetry lists it, with its curve worked out once for all rounds that share it. */
record ListedProfile(DeviceProfile constants, @Nullable Curve curve) {
    static final ListedProfile NONE = of(new DeviceProfile());

    static ListedProfile of(DeviceProfile profile) {
        return new ListedProfile(profile, profile.getHarvester() == null ? null : new Curve(profile.getHarvester()));
    }
}
