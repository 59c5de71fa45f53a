package io.wpcs.operations.accesspoints;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.CompactedTopic;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.history.SettingsChange;
import io.wpcs.pipeline.settings.SettingsTable;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Ids;
import io.wpcs.records.RoundRules;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.AccessPointSettings;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The settings topic as the scheduler sees it at one moment: each access point's last good record. */
public final class StoredSettings {
    /** Confluent's header, and a byte for each field of the first schema. */
    private static final int SHORTEST_CONFLUENT_RECORD = 21;

    private final CompactedTopic topic;
    private final SettingsTable table;
    private final RecordReader<AccessPointSettings> reader;
    private final NavigableSet<String> ids = new TreeSet<>();
    private final SortedMap<String, String> faults = new TreeMap<>();
    private final Set<String> needRegistry = new HashSet<>();
    private final Set<String> removed = new HashSet<>();
    private final RememberedSettings remembered;

    /** Reads the topic, which must exist. */
    public StoredSettings(Deployment deployment) {
        this.topic =
                new CompactedTopic(deployment.cluster(), deployment.topics().accessPoints());
        this.table = new SettingsTable(RoundRules.DEFAULT, deployment.codecs());
        this.reader = deployment.codecs().reader(AccessPointSettings.class);
        this.remembered = new RememberedSettings(deployment);
        topic.records().forEach(record -> take(record.key(), record.value()));
    }

    /** The access points that have a record, good or bad, or settings that the topic has lost. */
    public NavigableSet<String> ids() {
        remembered.all().keySet().stream().filter(id -> !removed.contains(id)).forEach(ids::add);
        return ids;
    }

    /** Whether it is among the {@link #ids}. */
    public boolean has(String id) {
        return ids.contains(id) || !own(id).isEmpty();
    }

    /** What is wrong with each key's newest record, if anything is. Records with no key are under the empty one. */
    public SortedMap<String, String> faults() {
        return faults;
    }

    /** The values that an access point has for itself. */
    public Map<String, Object> own(String id) {
        String json = table.of(id, "").overridesJson();
        if (json.isEmpty() && !removed.contains(id)) {
            json = table.of(id, remembered.of(id)).overridesJson();
        }
        return json.isEmpty() ? Map.of() : SettingsRecords.valuesOf(reader.read(json.getBytes(UTF_8)));
    }

    /**
     * Writes the last good record with this change, as JSON, which every scheduler reads whatever its settings.
     *
     * @throws IllegalArgumentException if a scheduler would not take the result, or the record that it replaces cannot be
     *     read here; nothing is written then
     */
    public void change(String id, SettingsChange change) {
        if (needRegistry.contains(id)) {
            throw new IllegalArgumentException(
                    "the record of " + Ids.quote(id) + " has Confluent framing, and its other keys would be"
                            + " lost; give the setting schemaRegistry, or remove the record first");
        }
        Map<String, Object> values = change.applyTo(own(id));
        byte[] value = RecordWriter.json().write(SettingsRecords.overrides(values));
        AppliedSettings.of(values);
        topic.put(Map.of(id, value));
        take(id.getBytes(UTF_8), value);
    }

    /** Leaves the access point with the scheduler's settings. */
    public void remove(String id) {
        topic.remove(List.of(id));
        take(id.getBytes(UTF_8), null);
    }

    private void take(byte @Nullable [] key, byte @Nullable [] value) {
        String id = key == null ? "" : new String(key, UTF_8);
        List.of(ids, removed, faults.keySet(), needRegistry).forEach(known -> known.remove(id));
        if (key != null) {
            (value == null ? removed : ids).add(id);
        }
        table.apply(key, value).ifPresent(fault -> {
            faults.put(id, fault);
            if (hasConfluentHeader(value) && fault.contains("schemaRegistry")) {
                needRegistry.add(id);
            }
        });
    }

    private static boolean hasConfluentHeader(byte @Nullable [] value) {
        return value != null && value.length >= SHORTEST_CONFLUENT_RECORD && value[0] == 0 && value[1] == 0;
    }
}
