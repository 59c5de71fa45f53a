package io.wpcs.app.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.files.Names;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.CompactedTopic;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.StatePartition;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.pipeline.state.Snapshot;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v2.DeviceProfile;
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

    /** Reads the topic, which must exist. */
    public StoredProfiles(Settings settings) {
        settings.cluster().checkReachable();
        topic = new CompactedTopic(settings.cluster(), settings.topics().profiles());
        codecs = settings.codecs();
        table = new ProfileTable(codecs);
        for (ConsumerRecord<byte[], byte[]> record : topic.records()) {
            String name = record.key() == null ? "" : new String(record.key(), UTF_8);
            faults.remove(name);
            table.apply(record.key(), record.value()).ifPresent(fault -> faults.put(name, fault));
        }
        table.recover(remembered(settings));
        table.takeMissing().forEach(name -> faults.put(name, "the topic has lost profile " + Names.quote(name)));
    }

    /** The schedulers' copies, which stay in force where the topic has lost a good record. Each partition has them all. */
    private static Map<String, String> remembered(Settings settings) {
        try (TopicReader reader = TopicReader.open(settings.cluster(), ReadMode.TO_THE_END)) {
            return reader.partitionsOf(settings.topics().state()).stream()
                    .findFirst()
                    .flatMap(partition -> StatePartition.read(reader, partition))
                    .map(Snapshot::profiles)
                    .orElse(Map.of());
        } catch (AuthorizationException notForThisUser) {
            return Map.of();
        }
    }

    /** The profile of exactly this name. */
    public Optional<Profile> find(String name) {
        return Optional.ofNullable(table.snapshot().get(name));
    }

    /** The refusal of a name that is not stored. */
    public BadInputException unknown(String name) {
        String advice = Names.nearest(name, table.snapshot().keySet())
                .filter(nearest -> Names.resembles(name, nearest))
                .map(nearest -> "did you mean " + Names.quote(nearest) + "?")
                .orElse("'wpcs profile list' shows those that it has");
        return new BadInputException(topic.name() + " has no profile " + Names.quote(name) + "; " + advice);
    }

    SortedMap<String, Profile> all() {
        return new TreeMap<>(table.snapshot());
    }

    /** What is wrong with each name's newest record, if anything is. */
    SortedMap<String, String> faults() {
        return faults;
    }

    /** Writes the profile with this edit, if the scheduler's own check takes the result, and returns it. */
    Profile change(String name, ProfileEdit edit, boolean fromNothing) {
        DeviceProfile before =
                find(name).filter(stored -> !fromNothing).map(Profile::record).orElseGet(DeviceProfile::new);
        byte[] value = codecs.writer(DeviceProfile.class, topic.name()).write(edit.applyTo(name, before));
        table.apply(name.getBytes(UTF_8), value).ifPresent(fault -> {
            throw new BadInputException("nothing was written: " + fault);
        });
        topic.put(Map.of(name, value));
        return find(name).orElseThrow();
    }

    void remove(String name) {
        if (find(name).isEmpty() && !faults.containsKey(name)) {
            throw unknown(name);
        }
        topic.remove(name);
    }
}
