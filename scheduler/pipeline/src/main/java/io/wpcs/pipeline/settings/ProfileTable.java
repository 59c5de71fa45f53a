package io.wpcs.pipeline.settings;

import io.wpcs.planner.Ids;
import io.wpcs.planner.Profile;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.DeviceProfile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The last good version of every device profile. For one thread. */
public final class ProfileTable {
    /** The most that a deployment may have. Every instance holds them all, and every partition stores them. */
    public static final int MAX_PROFILES = 1000;

    private final RecordReader<DeviceProfile> reader;
    private final LastGood<Profile> profiles = new LastGood<>("profile", "name", this::read);
    private @Nullable Map<String, Profile> snapshot;

    /** Starts with none. */
    public ProfileTable(Codecs codecs) {
        this.reader = codecs.reader(DeviceProfile.class);
    }

    /** Applies a record of the profiles topic, or says what is wrong with it. A tombstone removes the profile. */
    public Optional<String> apply(byte @Nullable [] key, byte @Nullable [] value) {
        snapshot = null;
        return profiles.apply(key, value);
    }

    /** Takes the stored copy, as JSON by name, of each profile of which the topic has no good record and no tombstone. */
    public void recover(Map<String, String> stored) {
        stored.forEach((name, json) -> {
            if (profiles.values().size() < MAX_PROFILES && profiles.recover(name, json)) {
                snapshot = null;
            }
        });
    }

    /** The profiles now, by name. It never changes, and is the same object until a record is applied. */
    public Map<String, Profile> snapshot() {
        if (snapshot == null) {
            snapshot = Map.copyOf(profiles.values());
        }
        return snapshot;
    }

    /** The end of a message about an unknown name: the profile from which it differs only in case or spaces, if any. */
    public String hintFor(String unknown) {
        return profiles.values().keySet().stream()
                .filter(unknown.strip()::equalsIgnoreCase)
                .findFirst()
                .map(name -> ", or did you mean " + Ids.quote(name) + "?")
                .orElse("");
    }

    /** The profiles recovered since the last call that the topic knows nothing of. */
    public List<String> takeMissing() {
        return profiles.takeMissing();
    }

    private Profile read(String name, byte[] value) {
        if (profiles.values().size() >= MAX_PROFILES && !profiles.values().containsKey(name)) {
            throw new IllegalArgumentException("there are " + MAX_PROFILES + " profiles already; remove one first");
        }
        return SettingsRecords.profile(name, reader.read(value));
    }
}
