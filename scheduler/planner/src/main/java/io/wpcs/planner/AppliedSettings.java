package io.wpcs.planner;

import static java.util.Objects.requireNonNull;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.AccessPointQuantity;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Policy;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that an access point's rounds are made and planned under.
 *
 * @param loop null unless the access point plans in the closed loop
 * @param ownLeadMs null unless {@code leadMs} is set
 */
public record AppliedSettings(
        AccessPoint accessPoint,
        RoundGrid grid,
        ReportRules reports,
        @Nullable LoopSettings loop,
        @Nullable Long ownLeadMs) {
    public static final long DEFAULT_LEAD_MS = 500;
    public static final AppliedSettings DEFAULT = new AppliedSettings(
            AccessPoint.defaults(), new RoundGrid(2000, 0), new ReportRules(null, false), null, null);

    /** Checks the settings that bear on one another. */
    public AppliedSettings {
        if (loop != null) {
            loop.check(accessPoint, grid);
        }
        if (ownLeadMs != null) {
            SettingRange.check("leadMs", ownLeadMs, 0, SettingRange.DAY_MS);
        }
    }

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
                        Boolean.TRUE.equals(values.get("ignoreExpectedSensors"))),
                loop(values),
                values.get("leadMs") == null ? null : whole(values, "leadMs"));
    }

    /** From the end of a round to the start of its charging. */
    public long leadMs() {
        return ownLeadMs == null ? DEFAULT_LEAD_MS : ownLeadMs;
    }

    /** Whether decisions say when they start. Others keep the bytes that older consumers read. */
    public boolean tellsStart() {
        return loop != null || ownLeadMs != null;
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
        if (loop != null) {
            values.put("horizonMs", loop.horizonMs());
        }
        values.put("minSlotTime", loop == null ? 0 : loop.minSlotTime());
        if (ownLeadMs != null) {
            values.put("leadMs", ownLeadMs);
        }
        return values;
    }

    private static @Nullable LoopSettings loop(Map<String, Object> values) {
        double minSlotTime = ((Number) requireNonNull(values.get("minSlotTime"))).doubleValue();
        if (values.get("horizonMs") != null) {
            return new LoopSettings(whole(values, "horizonMs"), minSlotTime);
        }
        if (minSlotTime != 0) {
            throw new IllegalArgumentException(
                    "minSlotTime needs horizonMs, since only the closed loop keeps to it; set horizonMs, or minSlotTime to 0");
        }
        return null;
    }

    private static long whole(Map<String, Object> values, String key) {
        return ((Number) requireNonNull(values.get(key))).longValue();
    }
}
