package io.wpcs.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.planner.Profile;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.DeviceProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.LoggerFactory;

/** A feed's profiles as records. One that is stored under the same name is the user's, and is never replaced. */
final class BuiltInProfiles {
    private BuiltInProfiles() {}

    /** The records of those that the topic lacks. */
    static List<ProducerRecord<byte[], byte[]>> missing(Target target, List<Profile> profiles) {
        if (profiles.isEmpty()) {
            return List.of();
        }
        String topic = target.topics().profiles();
        Map<String, DeviceProfile> stored = target.stored(topic, DeviceProfile.class);
        RecordWriter<DeviceProfile> writer = target.codecs().writer(DeviceProfile.class, topic);
        List<ProducerRecord<byte[], byte[]>> missing = new ArrayList<>();
        for (Profile profile : profiles) {
            String name = profile.name();
            DeviceProfile own = SettingsRecords.of(profile);
            DeviceProfile theirs = stored.get(name);
            if (theirs == null) {
                missing.add(new ProducerRecord<>(topic, name.getBytes(UTF_8), writer.write(own)));
            } else if (!DeviceProfile.newBuilder(theirs).setName(name).build().equals(own)) {
                LoggerFactory.getLogger(BuiltInProfiles.class)
                        .warn(
                                "The stored profile {} differs from the built-in one, and stays in force;"
                                        + " 'wpcs profile remove {}' makes way for the built-in one",
                                name,
                                name);
            }
        }
        return missing;
    }
}
