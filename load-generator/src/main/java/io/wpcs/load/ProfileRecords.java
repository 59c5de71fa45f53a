package io.wpcs.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.load.feed.Device;
import io.wpcs.load.feed.Profile;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.HarvesterPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.LoggerFactory;

/** A feed's profiles as records. One that is stored under the same name is the user's, and is never replaced. */
public final class ProfileRecords {
    private ProfileRecords() {}

    /** The profile as the profiles topic holds it. */
    public static DeviceProfile of(Profile profile) {
        Device device = profile.device();
        List<HarvesterPoint> points = profile.harvester().stream()
                .map(point -> new HarvesterPoint(point.inputDbm(), point.efficiency()))
                .toList();
        return DeviceProfile.newBuilder()
                .setName(profile.name())
                .setUtilityWeight(device.utilityWeight())
                .setSensingRate(device.sensingRate())
                .setSensingEnergyPerBit(device.sensingEnergyPerBit())
                .setRewardEnergyPerBit(device.rewardEnergyPerBit())
                .setCpuFrequency(device.cpuFrequency())
                .setEnergyPerCycle(device.energyPerCycle())
                .setRadioPower(profile.radioPower() == 0 ? null : profile.radioPower())
                .setHarvester(points.isEmpty() ? null : points)
                .build();
    }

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
            DeviceProfile own = of(profile);
            DeviceProfile theirs = stored.get(name);
            if (theirs == null) {
                missing.add(new ProducerRecord<>(topic, name.getBytes(UTF_8), writer.write(own)));
            } else if (!DeviceProfile.newBuilder(theirs).setName(name).build().equals(own)) {
                LoggerFactory.getLogger(ProfileRecords.class)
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
