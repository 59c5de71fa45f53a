package io.wpcs.operations.accesspoints;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.CompactedTopic;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.Remembered;
import io.wpcs.operations.history.SettingsChange;
import io.wpcs.pipeline.settings.SettingsTable;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Ids;
import io.wpcs.records.RoundRules;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.v3.AccessPointSettings;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The settings topic at one moment: what each access point has for itself, and what the schedulers make of it. */
public final class StoredSettings {
    /** Confluent's header, and a byte for each field of the first schema. */
    private static final int SHORTEST_CONFLUENT_RECORD = 21;

    private final CompactedTopic topic;
    private final AppliedSettings schedulers;
    private final SettingsTable table;
    private final RecordReader<AccessPointSettings> reader;
    private final Remembered remembered;
    /** Those with a record, good or bad. */
    private final Set<String> written = new HashSet<>();
    /** Newest records whose only fault is an odd key, or a closed loop that does not fit. Their values are kept. */
    private final Map<String, Map<String, Object>> unfit = new HashMap<>();

    private final SortedMap<String, String> faults = new TreeMap<>();
    private final Set<String> needRegistry = new HashSet<>();
    private final Set<String> removed = new HashSet<>();

    /**
     * Reads the topic, which must exist.
     *
     * @param standIn for the schedulers' settings, if none that runs tells its own
     */
    public StoredSettings(Deployment deployment, AppliedSettings standIn) {
        this(deployment, SettingsInForce.ofSchedulers(deployment).orElse(standIn), new Remembered(deployment));
    }

    public StoredSettings(Deployment deployment, AppliedSettings schedulers, Remembered remembered) {
        this.topic =
                new CompactedTopic(deployment.cluster(), deployment.topics().accessPoints());
        this.schedulers = schedulers;
        this.table = new SettingsTable(RoundRules.DEFAULT.withDefaults(schedulers), deployment.codecs());
        this.reader = deployment.codecs().reader(AccessPointSettings.class);
        this.remembered = remembered;
        topic.records().forEach(record -> take(record.key(), record.value()));
    }

    /** What holds where an access point sets nothing. */
    public AppliedSettings schedulers() {
        return schedulers;
    }

    /** The access points that have a record, good or bad, or settings that the topic has lost. */
    public NavigableSet<String> ids() {
        NavigableSet<String> ids = new TreeSet<>(written);
        remembered.histories().keySet().stream().filter(this::has).forEach(ids::add);
        return ids;
    }

    /** Whether it is among the {@link #ids}. */
    public boolean has(String id) {
        return written.contains(id) || !own(id).isEmpty();
    }

    /** Whether its newest record has just these values. */
    public boolean holds(String id, Map<String, Object> values) {
        return written.contains(id) && (!faults.containsKey(id) || unfit.containsKey(id)) && own(id).equals(values);
    }

    /** What is wrong with each key's newest record, if anything is. Records with no key are under the empty one. */
    public SortedMap<String, String> faults() {
        return faults;
    }

    /** The values that an access point has for itself. */
    public Map<String, Object> own(String id) {
        if (unfit.containsKey(id)) {
            return unfit.get(id);
        }
        String json = inForce(id).overridesJson();
        return json.isEmpty() ? Map.of() : SettingsRecords.valuesOf(reader.read(json.getBytes(UTF_8)));
    }

    /** All that its next round is planned under. */
    public AppliedSettings applied(String id) {
        return inForce(id).settings();
    }

    /**
     * Writes an access point's own values with this change.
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
        schedulers.with(values);
        put(Map.of(id, values));
    }

    /** Replaces each one's own values whole. It writes JSON, which every scheduler reads whatever its settings. */
    public void put(Map<String, Map<String, Object>> byId) {
        Map<String, byte[]> records = new LinkedHashMap<>();
        RecordWriter<SpecificRecord> json = RecordWriter.json();
        byId.forEach((id, values) -> records.put(id, json.write(SettingsRecords.overrides(values))));
        topic.put(records);
        records.forEach((id, value) -> take(id.getBytes(UTF_8), value));
    }

    /** Leaves these access points with the scheduler's settings. */
    public void remove(Collection<String> ids) {
        topic.remove(ids);
        ids.forEach(id -> take(id.getBytes(UTF_8), null));
    }

    private SettingsTable.InForce inForce(String id) {
        SettingsTable.InForce stored = table.of(id, "");
        return stored.overridesJson().isEmpty() && !removed.contains(id)
                ? table.of(id, remembered.overridesOf(id))
                : stored;
    }

    private void take(byte @Nullable [] key, byte @Nullable [] value) {
        String id = key == null ? "" : new String(key, UTF_8);
        List.of(written, removed, faults.keySet(), unfit.keySet(), needRegistry).forEach(known -> known.remove(id));
        if (key != null) {
            (value == null ? removed : written).add(id);
        }
        table.apply(key, value).ifPresent(fault -> {
            faults.put(id, fault);
            if (hasConfluentHeader(value) && fault.contains("schemaRegistry")) {
                needRegistry.add(id);
            }
            if (key != null) {
                validAlone(id, value).ifPresent(values -> unfit.put(id, values));
            }
        });
    }

    private Optional<Map<String, Object>> validAlone(String id, byte @Nullable [] value) {
        try {
            Map<String, Object> values = SettingsRecords.valuesOf(table.overrides(id, value));
            AppliedSettings.of(SettingsTable.withoutLoop(values));
            return Optional.of(values);
        } catch (UnreadableRecordException | IllegalArgumentException bad) {
            return Optional.empty();
        }
    }

    private static boolean hasConfluentHeader(byte @Nullable [] value) {
        return value != null && value.length >= SHORTEST_CONFLUENT_RECORD && value[0] == 0 && value[1] == 0;
    }
}
