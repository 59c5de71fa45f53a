package io.wpcs.planner;

import static java.util.Objects.requireNonNull;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.AccessPointQuantity;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Policy;
import java.util.LinkedHashMap;
import java.util.Map;

/** All that an access point's rounds are made and planned under. */
public record AppliedSettings(AccessPoint accessPoint, RoundGrid grid, ReportRules reports) {
    public static final AppliedSettings DEFAULT =
            new AppliedSettings(AccessPoint.defaults(), new RoundGrid(2000, 0), new ReportRules(null, false));

    /**
     * The defaults under these values, each of the type of its field in the settings' record.
     *
     * @throws IllegalArgumentException naming a key that is out of range
     */
    public static AppliedSettings of(Map<String, ?> given) {
        Map<String, Object> values = DEFAULT.values();
        values.putAll(given);
        AccessPoint.Builder accessPoint = AccessPoint.builder();
        for (AccessPointQuantity quantity : AccessPointQuantity.values()) {
            if (values.get(quantity.key()) instanceof Number value) {
                quantity.set(accessPoint, value.doubleValue());
            }
        }
        accessPoint.compression(Compression.parse((String) requireNonNull(values.get("compression"))));
        accessPoint.policy(Policy.parse((String) requireNonNull(values.get("policy"))));
        return new AppliedSettings(
                accessPoint.build(),
                new RoundGrid(whole(values, "roundLengthMs"), whole(values, "roundOffsetMs")),
                new ReportRules(
                        (String) values.get("defaultProfile"),
                        Boolean.TRUE.equals(values.get("ignoreExpectedSensors"))));
    }

    /** These under other values. Throws as {@link #of} does. */
    public AppliedSettings with(Map<String, ?> overrides) {
        Map<String, Object> values = values();
        values.putAll(overrides);
        return of(values);
    }

    /** Those that have a value, by key, in a map of the caller's own. */
    public Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (AccessPointQuantity quantity : AccessPointQuantity.values()) {
            if (quantity.isSet(accessPoint)) {
                double value = quantity.get(accessPoint);
                values.put(quantity.key(), quantity.isWholeNumber() ? (Object) (int) value : (Object) value);
            }
        }
        values.put("compression", accessPoint.compression().label());
        values.put("policy", accessPoint.policy().label());
        if (reports.defaultProfile() != null) {
            values.put("defaultProfile", reports.defaultProfile());
        }
        values.put("ignoreExpectedSensors", reports.ignoreExpectedSensors());
        values.put("roundLengthMs", grid.lengthMs());
        values.put("roundOffsetMs", grid.offsetMs());
        return values;
    }

    private static long whole(Map<String, Object> values, String key) {
        return ((Number) requireNonNull(values.get(key))).longValue();
    }
}
