package io.wpcs.operations.history;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.AccessPointQuantity;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.schemas.v2.AccessPointSettings;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** An access point's settings by name, as the values that the fields of {@link AccessPointSettings} take. */
public final class SettingValues {
    private SettingValues() {}

    /** Those that have a value. */
    public static Map<String, Object> of(AppliedSettings settings) {
        AccessPoint accessPoint = settings.accessPoint();
        Map<String, Object> values = new LinkedHashMap<>();
        for (AccessPointQuantity quantity : AccessPointQuantity.values()) {
            if (quantity.isSet(accessPoint)) {
                double value = quantity.get(accessPoint);
                values.put(quantity.key(), quantity.isWholeNumber() ? (Object) (int) value : (Object) value);
            }
        }
        values.put("compression", accessPoint.compression().label());
        values.put("policy", accessPoint.policy().label());
        if (settings.reports().defaultProfile() != null) {
            values.put("defaultProfile", settings.reports().defaultProfile());
        }
        values.put("ignoreExpectedSensors", settings.reports().ignoreExpectedSensors());
        values.put("roundLengthMs", settings.grid().lengthMs());
        values.put("roundOffsetMs", settings.grid().offsetMs());
        return values;
    }

    /** The fields that are set in an access point's record or a round's settings, but for the id. */
    public static Map<String, Object> of(SpecificRecord record) {
        Map<String, Object> values = new LinkedHashMap<>();
        record.getSchema().getFields().stream()
                .filter(field ->
                        record.get(field.pos()) != null && !field.name().equals("accessPointId"))
                .forEach(field -> values.put(field.name(), record.get(field.pos())));
        return values;
    }

    /** A value that a scheduler has told as text. */
    public static Object parse(String key, String text) {
        Schema.Type type = AccessPointSettings.getClassSchema()
                .getField(key)
                .schema()
                .getTypes()
                .get(1)
                .getType();
        return switch (type) {
            case DOUBLE -> (Object) Double.valueOf(text);
            case LONG -> (Object) Double.valueOf(text).longValue();
            case INT -> (Object) Double.valueOf(text).intValue();
            case BOOLEAN -> Boolean.valueOf(text);
            default -> text;
        };
    }

    /** A record that sets just these. */
    public static AccessPointSettings toRecord(Map<String, Object> values) {
        AccessPointSettings record = new AccessPointSettings();
        values.forEach(record::put);
        return record;
    }

    /** These over the defaults. Throws {@link IllegalArgumentException}, naming the key, if one is out of range. */
    public static AppliedSettings apply(Map<String, Object> values) {
        return AppliedSettings.of(RoundRules.DEFAULT, toRecord(values));
    }
}
