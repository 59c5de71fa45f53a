package io.wpcs.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.optimizer.Harvester;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.AccessPointSettings;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.HarvesterPoint;
import io.wpcs.schemas.v3.RoundSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** The records of settings and profiles, to and from the planner's types. Fields are matched by name. */
public final class SettingsRecords {
    private SettingsRecords() {}

    /** The fields that are set in a record, but for an access point's id. */
    public static Map<String, Object> valuesOf(SpecificRecord record) {
        Map<String, Object> values = new LinkedHashMap<>();
        record.getSchema().getFields().stream()
                .filter(field ->
                        record.get(field.pos()) != null && !field.name().equals("accessPointId"))
                .forEach(field -> values.put(field.name(), record.get(field.pos())));
        return values;
    }

    /** A value of an access point's setting that a scheduler has told as text. */
    public static Object parse(String key, String text) {
        Schema optional = AccessPointSettings.getClassSchema().getField(key).schema();
        return switch (optional.getTypes().get(1).getType()) {
            case DOUBLE -> (Object) Double.valueOf(text);
            case LONG -> (Object) Double.valueOf(text).longValue();
            case INT -> (Object) Double.valueOf(text).intValue();
            case BOOLEAN -> Boolean.valueOf(text);
            default -> text;
        };
    }

    /** An access point's record that sets just these. */
    public static AccessPointSettings overrides(Map<String, ?> values) {
        AccessPointSettings record = new AccessPointSettings();
        values.forEach(record::put);
        return record;
    }

    /** An optional field that has no effect is left out, so that a round that uses nothing new fits an older schema. */
    static RoundSettings of(AppliedSettings settings) {
        RoundSettings record = new RoundSettings();
        Map<String, Object> defaults = AppliedSettings.DEFAULT.values();
        settings.values().forEach((key, value) -> {
            boolean idle = value.equals(defaults.get(key)) || value.equals(Double.MAX_VALUE);
            if (!idle || !record.getSchema().getField(key).hasDefaultValue()) {
                record.put(key, value);
            }
        });
        return record;
    }

    /** Throws {@link IllegalArgumentException}, naming what is wrong. */
    public static Profile profile(String name, DeviceProfile record) {
        if (record.getName() != null && !record.getName().equals(name)) {
            throw new IllegalArgumentException("name differs from the key");
        }
        List<HarvesterPoint> curve = record.getHarvester();
        return new Profile(
                name,
                valuesOf(record),
                curve == null
                        ? null
                        : curve.stream()
                                .map(point -> new Harvester.Point(point.getInputDbm(), point.getEfficiency()))
                                .toList());
    }

    public static DeviceProfile of(Profile profile) {
        DeviceProfile record = new DeviceProfile();
        record.setName(profile.name());
        profile.constants().forEach(record::put);
        List<Harvester.Point> curve = profile.curve();
        if (curve != null) {
            record.setHarvester(curve.stream()
                    .map(point -> new HarvesterPoint(point.inputDbm(), point.efficiency()))
                    .toList());
        }
        return record;
    }

    public static String json(SpecificRecord record) {
        return new String(RecordWriter.json().write(record), UTF_8);
    }
}
