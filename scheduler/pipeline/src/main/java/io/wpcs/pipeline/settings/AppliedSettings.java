package io.wpcs.pipeline.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Policy;
import io.wpcs.schemas.AccessPointSettings;
import io.wpcs.schemas.RecordWriter;

/**
 * The scheduler's settings with one access point's overrides laid over them.
 *
 * @param overridesJson the overrides, as the state keeps them; empty if there are none
 */
public record AppliedSettings(AccessPoint accessPoint, RoundGrid grid, String overridesJson) {
    static AppliedSettings of(RoundRules rules) {
        return new AppliedSettings(
                rules.accessPoint(), new RoundGrid(rules.roundLengthMs(), rules.roundOffsetMs()), "");
    }

    /** Throws {@link IllegalArgumentException}, naming the field, if an override is out of range. */
    static AppliedSettings of(RoundRules rules, AccessPointSettings own) {
        AccessPoint base = rules.accessPoint();
        AccessPoint accessPoint = AccessPoint.builder()
                .powerBudget(requireNonNullElse(own.getPowerBudget(), base.powerBudget()))
                .chargingTime(requireNonNullElse(own.getChargingTime(), base.chargingTime()))
                .taskTime(requireNonNullElse(own.getTaskTime(), base.taskTime()))
                .bandwidth(requireNonNullElse(own.getBandwidth(), base.bandwidth()))
                .noisePower(requireNonNullElse(own.getNoisePower(), base.noisePower()))
                .conversionEfficiency(requireNonNullElse(own.getConversionEfficiency(), base.conversionEfficiency()))
                .energyPrice(requireNonNullElse(own.getEnergyPrice(), base.energyPrice()))
                .maxCompressionRatio(requireNonNullElse(own.getMaxCompressionRatio(), base.maxCompressionRatio()))
                .compressionExponent(requireNonNullElse(own.getCompressionExponent(), base.compressionExponent()))
                .compression(
                        own.getCompression() == null ? base.compression() : Compression.parse(own.getCompression()))
                .maxBeamPower(requireNonNullElse(own.getMaxBeamPower(), base.maxBeamPower()))
                .policy(own.getPolicy() == null ? base.policy() : Policy.parse(own.getPolicy()))
                .fixedRatio(requireNonNullElse(own.getFixedRatio(), base.fixedRatio()))
                .build();
        RoundGrid grid = new RoundGrid(
                requireNonNullElse(own.getRoundLengthMs(), rules.roundLengthMs()),
                requireNonNullElse(own.getRoundOffsetMs(), rules.roundOffsetMs()));
        return new AppliedSettings(
                accessPoint, grid, new String(RecordWriter.json().write(own), UTF_8));
    }
}
