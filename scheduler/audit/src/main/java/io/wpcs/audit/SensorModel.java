package io.wpcs.audit;

import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.Objects;

/** The model's equations for one sensor under one round's settings, in the model's symbols. */
final class SensorModel {
    static final double LN2 = Math.log(2);

    /** A bit that takes e^200 cycles never earns a rounding error, and a higher ratio could overflow. */
    private static final double MAX_EXPONENT = 200;

    final Device sensor;
    final RoundSettings settings;
    final boolean lossy;
    final double minRatio;
    final double maxRatio;

    /** The gain that is planned with: the reported one, less the fade margin. */
    final double h;

    /** N0/h, in W. */
    final double k;

    /** The energy harvested for each joule beamed where there is no curve, η·h. */
    final double idealHarvest;

    final boolean inSlots;

    /** A beam's share S of the budget. */
    final double share;

    /** The most power that can be beamed at the sensor, Pmax. */
    final double peakPower;

    /** How many of the curve's points a beam can exceed. */
    private final int pointsInReach;

    SensorModel(Device sensor, RoundSettings settings) {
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
        Double margin = settings.getFadeMarginDb();
        this.h = margin == null ? sensor.channelGain() : sensor.channelGain() * Math.pow(10, -margin / 10);
        this.k = settings.getNoisePower() / h;
        this.idealHarvest = settings.getConversionEfficiency() * h;
        this.inSlots = settings.getBeams() != null;
        this.share = share(settings);
        this.peakPower = peakPower(settings);
        Curve curve = sensor.harvester();
        int points = 0;
        while (curve != null && points < curve.points() && curve.inputAt(points) < h * peakPower) {
            points++;
        }
        this.pointsInReach = points;
    }

    static double peakPower(RoundSettings settings) {
        double cap = Objects.requireNonNullElse(settings.getMaxBeamPower(), Double.POSITIVE_INFINITY);
        return settings.getBeams() == null ? cap : Math.min(cap, share(settings));
    }

    private static double share(RoundSettings settings) {
        return settings.getPowerBudget() / Objects.requireNonNullElse(settings.getBeams(), 1);
    }

    /** The number of powers worth using in a slot: the curve's points in reach, and last Pmax. */
    int levels() {
        return pointsInReach + 1;
    }

    double levelPower(int level) {
        Curve curve = sensor.harvester();
        return curve != null && level < pointsInReach ? curve.inputAt(level) / h : peakPower;
    }

    /** Φ(h·P) at a level. */
    double levelOutput(int level) {
        Curve curve = sensor.harvester();
        if (curve == null) {
            return idealHarvest * peakPower;
        }
        return level < pointsInReach ? curve.outputAt(level) : curve.output(h * peakPower);
    }

    /** The received power at which it starts to harvest. */
    double onset() {
        Curve curve = sensor.harvester();
        return curve == null ? 0 : curve.onset();
    }

    /** The joules that an allocation gives it. */
    double harvested(SensorAllocation allocation) {
        if (!inSlots) {
            return idealHarvest * allocation.getBeamPower() * settings.getChargingTime();
        }
        Curve curve = sensor.harvester();
        double energy = 0;
        for (ChargingSlot slot : Timetable.slotsOf(allocation)) {
            double power = slot.getPower();
            energy += slot.getDuration() * (curve == null ? idealHarvest * power : curve.outputNear(h * power));
        }
        return energy;
    }

    /** The joules of the budget that an allocation takes. A second of a beam takes S, whatever its power. */
    double budgetTaken(SensorAllocation allocation) {
        if (!inSlots) {
            return allocation.getBeamPower() * settings.getChargingTime();
        }
        double seconds = 0;
        for (ChargingSlot slot : Timetable.slotsOf(allocation)) {
            seconds += slot.getDuration();
        }
        return share * seconds;
    }

    /** φ, if the first harvested joule earns this much. With slots, one that is not positive is given as 0. */
    double priority(double worth) {
        double c = settings.getEnergyPrice();
        if (!inSlots) {
            return worth * idealHarvest - c;
        }
        double best = 0;
        for (int level = 0; level < levels() && share > 0; level++) {
            best = Math.max(best, (worth * levelOutput(level) - c * levelPower(level)) / share);
        }
        return best;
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
        return sensor.utilityWeight()
                * Math.log1p(
                        sensor.utilityScale() * allocation.getSensedBits() / loss(allocation.getCompressionRatio()));
    }
}
