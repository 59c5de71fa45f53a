package io.wpcs.operations.profiles;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.CompactedTopic;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.Remembered;
import io.wpcs.operations.history.Records;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.planner.Profile;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.DeviceProfile;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The profiles topic as the scheduler sees it at one moment: each name's last good version. */
public final class StoredProfiles {
    private final CompactedTopic topic;
    private final Codecs codecs;
    private final ProfileTable table;
    private final SortedMap<String, String> faults = new TreeMap<>();
    private final List<String> lost;

    /** Reads the topic, which must exist. */
    public StoredProfiles(Deployment deployment) {
        this(deployment, new Remembered(deployment));
    }

    public StoredProfiles(Deployment deployment, Remembered remembered) {
        topic = new CompactedTopic(deployment.cluster(), deployment.topics().profiles());
        codecs = deployment.codecs();
        table = new ProfileTable(codecs);
        for (ConsumerRecord<byte[], byte[]> record : topic.records()) {
            String name = Records.key(record);
            faults.remove(name);
            table.apply(record.key(), record.value()).ifPresent(fault -> faults.put(name, fault));
        }
        table.recover(remembered.profiles());
        lost = table.takeMissing().stream().sorted().toList();
    }

    public String topic() {
        return topic.name();
    }

    /** The profile of exactly this name. */
    public Optional<Profile> find(String name) {
        return Optional.ofNullable(table.snapshot().get(name));
    }

    public SortedMap<String, Profile> all() {
        return new TreeMap<>(table.snapshot());
    }

    /** What is wrong with each name's newest record, if anything is. */
    public SortedMap<String, String> faults() {
        return faults;
    }

    /** The names that only the schedulers' state still holds. */
    public List<String> lost() {
        return lost;
    }

    /** Whether the name has a record, good or bad, or a copy in the state. */
    public boolean has(String name) {
        return find(name).isPresent() || faults.containsKey(name);
    }

    /** Whether the name's newest record is just this profile. */
    public boolean holds(Profile profile) {
        String name = profile.name();
        return find(name).equals(Optional.of(profile)) && !faults.containsKey(name) && !lost.contains(name);
    }

    /** Why a scheduler would not take it, if it would not. Those that were asked about before count as stored. */
    public Optional<String> refusalOf(Profile profile) {
        return table.apply(profile.name().getBytes(UTF_8), RecordWriter.json().write(SettingsRecords.of(profile)));
    }

    public void put(Collection<Profile> profiles) {
        RecordWriter<DeviceProfile> writer = codecs.writer(DeviceProfile.class, topic.name());
        Map<String, byte[]> values = new LinkedHashMap<>();
        profiles.forEach(profile -> values.put(profile.name(), writer.write(SettingsRecords.of(profile))));
        topic.put(values);
    }

    public void remove(Collection<String> names) {
        topic.remove(names);
    }
}
