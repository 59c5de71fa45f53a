package io.wpcs.pipeline.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.AccessPointQuantity;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Policy;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v2.AccessPointSettings;

/**
 * The scheduler's settings with one access point's overrides laid over them.
 *
 * @param overridesJson the overrides, as the state keeps them; empty if there are none
 */
public record AppliedSettings(AccessPoint accessPoint, RoundGrid grid, ReportRules reports, String overridesJson) {
    /** For an access point with no overrides. */
    public static AppliedSettings of(RoundRules rules) {
        return new AppliedSettings(
                rules.accessPoint(), new RoundGrid(rules.roundLengthMs(), rules.roundOffsetMs()), rules.reports(), "");
    }

    /** Throws {@link IllegalArgumentException}, naming the field, if an override is out of range. */
    public static AppliedSettings of(RoundRules rules, AccessPointSettings own) {
        return of(rules).with(own);
    }

    /** These settings under other overrides. Throws as {@link #of(RoundRules, AccessPointSettings)} does. */
    public AppliedSettings with(AccessPointSettings own) {
        AccessPoint.Builder overridden = accessPoint.toBuilder();
        for (AccessPointQuantity quantity : AccessPointQuantity.values()) {
            if (own.get(quantity.key()) instanceof Number value) {
                quantity.set(overridden, value.doubleValue());
            }
        }
        if (own.getCompression() != null) {
            overridden.compression(Compression.parse(own.getCompression()));
        }
        if (own.getPolicy() != null) {
            overridden.policy(Policy.parse(own.getPolicy()));
        }
        return new AppliedSettings(
                overridden.build(),
                new RoundGrid(
                        requireNonNullElse(own.getRoundLengthMs(), grid.lengthMs()),
                        requireNonNullElse(own.getRoundOffsetMs(), grid.offsetMs())),
                new ReportRules(
                        own.getDefaultProfile() == null ? reports.defaultProfile() : own.getDefaultProfile(),
                        requireNonNullElse(own.getIgnoreExpectedSensors(), reports.ignoreExpectedSensors())),
                new String(RecordWriter.json().write(own), UTF_8));
    }
}
