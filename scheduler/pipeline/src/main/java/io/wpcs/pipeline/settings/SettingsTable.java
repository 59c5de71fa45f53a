package io.wpcs.pipeline.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.records.RoundRules;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.AccessPointSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The last good settings of every access point. For one thread. */
public final class SettingsTable {
    private final RoundRules rules;
    private final InForce defaults;
    private final RecordReader<AccessPointSettings> reader;
    private final LastGood<InForce> own = new LastGood<>("access point", "accessPointId", this::read);

    /**
     * The scheduler's settings with one access point's overrides laid over them.
     *
     * @param overridesJson the overrides, as the state keeps them; empty if there are none
     */
    public record InForce(AppliedSettings settings, String overridesJson) {}

    /** Starts with no overrides. */
    public SettingsTable(RoundRules rules, Codecs codecs) {
        this.rules = rules;
        this.defaults = new InForce(rules.defaults(), "");
        this.reader = codecs.reader(AccessPointSettings.class);
    }

    /** What holds where an access point sets nothing. */
    public RoundRules rules() {
        return rules;
    }

    /** Applies a record of the settings topic, or says what is wrong with it. A tombstone removes the overrides. */
    public Optional<String> apply(byte @Nullable [] key, byte @Nullable [] value) {
        return own.apply(key, value);
    }

    /**
     * The settings for a round that opens now. If the topic has lost an access point's record, the overrides of its
     * last round stay in force, since the defaults may hold a larger budget.
     */
    public InForce of(String accessPointId, String lastOverridesJson) {
        try {
            own.recover(accessPointId, lastOverridesJson);
        } catch (IllegalArgumentException unfit) {
            // The scheduler's settings have changed under its closed loop. Its budget must hold all the same.
            Map<String, Object> last = SettingsRecords.valuesOf(reader.read(lastOverridesJson.getBytes(UTF_8)));
            own.recover(accessPointId, SettingsRecords.json(SettingsRecords.overrides(fitting(last))));
        }
        return own.values().getOrDefault(accessPointId, defaults);
    }

    /** These less the closed loop's, which are the only ones whose validity depends on others. */
    public static Map<String, Object> withoutLoop(Map<String, Object> values) {
        Map<String, Object> others = new LinkedHashMap<>(values);
        others.keySet().removeAll(List.of("horizonMs", "minSlotTime"));
        return others;
    }

    /** If the closed loop is the scheduler's own, which no access point can turn off, the times must give way instead. */
    private Map<String, Object> fitting(Map<String, Object> values) {
        Map<String, Object> kept = withoutLoop(values);
        if (rules.defaults().loop() != null) {
            kept.keySet().removeAll(List.of("chargingTime", "taskTime", "roundLengthMs"));
        }
        return kept;
    }

    /** Whether its newest record that is not bad is a tombstone. */
    public boolean isRemoved(String accessPointId) {
        return own.isRemoved(accessPointId);
    }

    /** The number of tombstones so far. */
    public long removals() {
        return own.tombstones();
    }

    /** The access points that have overrides. A live view. */
    public Set<String> accessPoints() {
        return own.values().keySet();
    }

    /** The access points found since the last call whose last round had overrides that the topic knows nothing of. */
    public List<String> takeMissing() {
        return own.takeMissing();
    }

    private InForce read(String id, byte[] value) {
        AccessPointSettings overrides = overrides(id, value);
        return new InForce(rules.defaults().with(SettingsRecords.valuesOf(overrides)), SettingsRecords.json(overrides));
    }

    /** A record's values, not yet checked. Throws as a {@link RecordReader} does, or if the record names another id. */
    public AccessPointSettings overrides(String id, byte @Nullable [] value) {
        AccessPointSettings overrides = reader.read(value);
        if (overrides.getAccessPointId() != null && !id.equals(overrides.getAccessPointId())) {
            throw new IllegalArgumentException("accessPointId differs from the key");
        }
        overrides.setAccessPointId(null);
        // JSON has no infinity, and no cap is as good as the largest one.
        if (overrides.getMaxBeamPower() != null) {
            overrides.setMaxBeamPower(Math.min(overrides.getMaxBeamPower(), Double.MAX_VALUE));
        }
        return overrides;
    }
}
