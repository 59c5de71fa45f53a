package io.wpcs.audit;

import io.wpcs.schemas.v2.RoundSettings;
import io.wpcs.schemas.v2.SensorAllocation;
import io.wpcs.schemas.v2.SensorFeedback;
import java.util.Objects;

/** The model's equations for one sensor under one round's settings, in the model's symbols. */
final class SensorModel {
    static final double LN2 = Math.log(2);

    /** A bit that takes e^200 cycles never earns a rounding error, and a higher ratio could overflow. */
    private static final double MAX_EXPONENT = 200;

    final SensorFeedback sensor;
    final RoundSettings settings;
    final boolean lossy;
    final double minRatio;
    final double maxRatio;

    /** N0/h, in W. */
    final double k;

    /** The energy harvested for each joule beamed, η·h. */
    final double harvest;

    SensorModel(SensorFeedback sensor, RoundSettings settings) {
        this.sensor = sensor;
        this.settings = settings;
        this.lossy = settings.getCompression().equals("lossy");
        double largest =
                Math.min(settings.getMaxCompressionRatio(), MAX_EXPONENT / Math.abs(settings.getCompressionExponent()));
        this.maxRatio = switch (settings.getPolicy()) {
            case "no-compression" -> 1;
            case "fixed-ratio" -> Math.min(settings.getFixedRatio(), largest);
            default -> largest;
        };
        this.minRatio = settings.getPolicy().equals("fixed-ratio") ? maxRatio : 1;
        this.k = settings.getNoisePower() / sensor.getChannelGain();
        this.harvest = settings.getConversionEfficiency() * sensor.getChannelGain();
    }

    double utilityScale() {
        return Objects.requireNonNullElse(sensor.getUtilityScale(), 1.0);
    }

    double maxTransmitPower() {
        return Objects.requireNonNullElse(sensor.getMaxTransmitPower(), Double.POSITIVE_INFINITY);
    }

    double maxBeamPower() {
        return Objects.requireNonNullElse(settings.getMaxBeamPower(), Double.POSITIVE_INFINITY);
    }

    /** C(R) = e^(εR) − e^ε, without cancellation near R = 1. */
    double cyclesPerBit(double ratio) {
        double epsilon = settings.getCompressionExponent();
        return ratio == 1 ? 0 : Math.exp(epsilon) * Math.expm1(epsilon * (ratio - 1));
    }

    /** The factor by which compression lessens the worth of a bit. */
    double loss(double ratio) {
        return lossy ? Math.sqrt(ratio) : 1;
    }

    /** x = ℓ·ln2 / (R·t·B). */
    double rate(SensorAllocation allocation) {
        double bits = allocation.getSensedBits();
        return bits == 0
                ? 0
                : bits
                        / allocation.getTransmitTime()
                        * LN2
                        / (allocation.getCompressionRatio() * settings.getBandwidth());
    }

    /** a·log(1 + b·ℓ/loss). */
    double utility(SensorAllocation allocation) {
        return sensor.getUtilityWeight()
                * Math.log1p(utilityScale() * allocation.getSensedBits() / loss(allocation.getCompressionRatio()));
    }
}
