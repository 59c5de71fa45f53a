package io.wpcs.operations.profiles;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.CompactedTopic;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.StatePartition;
import io.wpcs.operations.history.Records;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.pipeline.state.Snapshot;
import io.wpcs.planner.Profile;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.DeviceProfile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;

/** The profiles topic as the scheduler sees it at one moment: each name's last good version. */
public final class StoredProfiles {
    private final CompactedTopic topic;
    private final Codecs codecs;
    private final ProfileTable table;
    private final SortedMap<String, String> faults = new TreeMap<>();
    private final List<String> lost;

    /** Reads the topic, which must exist. */
    public StoredProfiles(Deployment deployment) {
        topic = new CompactedTopic(deployment.cluster(), deployment.topics().profiles());
        codecs = deployment.codecs();
        table = new ProfileTable(codecs);
        for (ConsumerRecord<byte[], byte[]> record : topic.records()) {
            String name = Records.key(record);
            faults.remove(name);
            table.apply(record.key(), record.value()).ifPresent(fault -> faults.put(name, fault));
        }
        table.recover(remembered(deployment));
        lost = table.takeMissing().stream().sorted().toList();
    }

    /** The schedulers' copies, which stay in force where the topic has lost a good record. Each partition has them all. */
    private static Map<String, String> remembered(Deployment deployment) {
        try (TopicReader reader = deployment.reader()) {
            return reader.partitionsOf(deployment.topics().state()).stream()
                    .findFirst()
                    .flatMap(partition -> StatePartition.read(reader, partition))
                    .map(Snapshot::profiles)
                    .orElse(Map.of());
        } catch (AuthorizationException notForThisUser) {
            return Map.of();
        }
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

    /** Throws {@link IllegalArgumentException} if a scheduler would not take it. */
    public void check(Profile profile) {
        byte[] value = RecordWriter.json().write(SettingsRecords.of(profile));
        table.apply(profile.name().getBytes(UTF_8), value).ifPresent(fault -> {
            throw new IllegalArgumentException(fault);
        });
    }

    public void put(Profile profile) {
        topic.put(Map.of(
                profile.name(), codecs.writer(DeviceProfile.class, topic.name()).write(SettingsRecords.of(profile))));
    }

    /** Returns false if the name has no record, good or bad. */
    public boolean remove(String name) {
        if (find(name).isEmpty() && !faults.containsKey(name)) {
            return false;
        }
        topic.remove(List.of(name));
        return true;
    }
}
