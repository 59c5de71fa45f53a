package io.wpcs.audit;

import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorAllocation;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Checks one decision against the model. Every comparison is written so that NaN fails it. */
final class RoundCheck {
    /** The rounding that a sum of beams may carry. */
    private static final double BUDGET_SLACK = 1 + 1e-12;

    /** The rounding that a sensor's time, energy and caps may carry. */
    private static final double SLACK = 1 + 1e-9;

    /** How far, relatively, a reported quantity may be from the recomputed one. */
    private static final double AGREEMENT = 1e-6;

    /** How far, relative to the utility, the reward and its bound may be off. */
    private static final double REWARD_AGREEMENT = 1e-7;

    /** Rewards below this are rounding. */
    private static final double NEGLIGIBLE_REWARD = 1e-12;

    /** The gap is relative to the upper bound, or to this if that is less. */
    private static final double GAP_FLOOR = 1e-9;

    /** A received power within this share of a harvester's onset may count as on either side of it. */
    private static final double AT_ONSET = 1e-12;

    /** Quantities below this may have underflowed on the way. */
    private static final double NEGLIGIBLE = 1e-90;

    private final ClaimedRound round;
    private final RoundSettings settings;
    private final List<AllocationDecision> parts;
    private final List<SensorAllocation> allocations = new ArrayList<>();
    private final Report report;
    private final double power;
    private boolean sound = true;

    RoundCheck(ClaimedRound round, List<AllocationDecision> parts, Report report) {
        this.round = round;
        this.settings = round.settings;
        this.parts = parts;
        this.report = report;
        for (AllocationDecision part : parts) {
            allocations.addAll(part.getAllocations());
        }
        this.power =
                allocations.stream().mapToDouble(SensorAllocation::getBeamPower).sum();
    }

    /** What can be checked without the feedback. */
    void checkTotals() {
        if (!(power <= settings.getPowerBudget() * BUDGET_SLACK)) {
            fail(Violation.OVER_BUDGET, "the beams add up to " + power + " W of " + settings.getPowerBudget() + " W");
        }
        new Timetable(settings, what -> fail(Violation.BAD_SLOTS, what)).check(allocations);
        if (round.unsolved && !allocations.stream().allMatch(RoundCheck::isEmpty)) {
            fail(Violation.CONSTRAINT, "is marked as unsolved, but its decision is not empty");
        }
        long flagged = allocations.stream().filter(RoundCheck::isOutOfReach).count();
        agree("outOfReach", round.outOfReach, (double) flagged, 0);
        long served = allocations.stream().filter(a -> a.getSensedBits() > 0).count();
        agree("selected", round.selected, (double) served, 0);
        agree("energySpent", round.energySpent, power * settings.getChargingTime(), AGREEMENT * round.energySpent);
        parts.forEach(part -> agree("lambda", part.getLambda(), round.lambda, 0));
        double distance = round.upperBound - round.reward;
        double rounding = NEGLIGIBLE_REWARD * Math.max(1, round.utility);
        if (!(distance >= -rounding
                && distance <= round.gap * Math.max(round.upperBound, GAP_FLOOR) * SLACK + rounding)) {
            fail(
                    Violation.FALSE_CERTIFICATE,
                    "reward " + round.reward + " is not below upperBound " + round.upperBound + " within gap "
                            + round.gap);
        }
    }

    /** Each sensor's constraints, the reward and the certificate. */
    void checkAgainst(RoundFeedback events) {
        if (!hasOneAllocationForEach(events)) {
            return;
        }
        double tolerance = REWARD_AGREEMENT * Math.abs(round.utility) + NEGLIGIBLE_REWARD;
        Certificate certificate = new Certificate(settings, round.lambda, tolerance);
        Map<String, ListedProfile> profiles = new HashMap<>();
        round.profiles.forEach(profile -> profiles.put(profile.constants().getName(), profile));
        double utility = 0;
        for (SensorAllocation allocation : allocations) {
            SensorFeedback feedback = Objects.requireNonNull(events.of(allocation.getSensorId()));
            SensorModel model;
            try {
                model = new SensorModel(Device.of(feedback, settings, profiles), settings);
            } catch (IllegalArgumentException e) {
                fail(Violation.WRONG_SENSORS, sensor(allocation) + e.getMessage());
                return;
            }
            checkSensor(model, allocation);
            if (!round.unsolved) {
                Dual dual = new Dual(model, allocation.getCompressionRatio());
                checkPriority(model, dual.worthOfFirstJoule(), allocation);
                checkReach(model, allocation);
                certificate.add(model, dual, allocation);
            }
            utility += model.utility(allocation);
        }
        agree("utility", round.utility, utility, tolerance);
        double cost = settings.getEnergyPrice() * settings.getChargingTime() * power;
        agree("reward", round.reward, utility - cost, tolerance);
        report.countCheckedInFull();
        if (sound && !round.unsolved) {
            checkBound(certificate);
        }
    }

    private boolean hasOneAllocationForEach(RoundFeedback events) {
        Set<String> seen = new HashSet<>();
        for (SensorAllocation allocation : allocations) {
            String id = allocation.getSensorId();
            if (events.of(id) == null || !seen.add(id)) {
                String fault = events.of(id) == null ? "' sent no feedback" : "' has two allocations";
                fail(Violation.WRONG_SENSORS, "sensor '" + id + fault);
                return false;
            }
        }
        if (seen.size() != events.sensors()) {
            fail(Violation.WRONG_SENSORS, events.sensors() + " sensors have " + seen.size() + " allocations");
        }
        return seen.size() == events.sensors();
    }

    private void checkSensor(SensorModel model, SensorAllocation allocation) {
        Device sensor = model.sensor;
        double beam = allocation.getBeamPower();
        double bits = allocation.getSensedBits();
        double ratio = allocation.getCompressionRatio();
        double airtime = allocation.getTransmitTime();
        atMost(allocation, "zero", 0, "the least of beamPower, sensedBits and transmitTime", min(beam, bits, airtime));
        atMost(allocation, "the least ratio allowed", model.minRatio, "compressionRatio", ratio);
        atMost(allocation, "compressionRatio", ratio, "the greatest ratio allowed", model.maxRatio);
        atMost(allocation, "beamPower", beam, "its cap", bits == 0 ? 0 : model.peakPower * SLACK);

        double cycles = bits == 0 ? 0 : bits * model.cyclesPerBit(ratio);
        double sensing = bits / sensor.sensingRate();
        double compressing = cycles / sensor.cpuFrequency();
        double uplink = bits == 0 ? 0 : model.k * Math.expm1(model.rate(allocation));
        double kept = bits * sensor.rewardEnergyPerBit();
        double needed = kept
                + bits * sensor.sensingEnergyPerBit()
                + cycles * sensor.energyPerCycle()
                + (uplink + sensor.radioPower()) * airtime;
        double harvested = model.harvested(allocation);
        double taskTime = settings.getTaskTime();
        atMost(allocation, "the time taken", sensing + compressing + airtime, "taskTime", taskTime * SLACK);
        atMost(allocation, "the energy needed", needed, "the energy harvested", harvested * SLACK);
        atMost(allocation, "the uplink power", uplink, "maxTransmitPower", sensor.maxTransmitPower() * SLACK);

        agree(allocation, "sensingTime", allocation.getSensingTime(), sensing, AGREEMENT * sensing);
        agree(allocation, "compressionTime", allocation.getCompressionTime(), compressing, AGREEMENT * taskTime);
        agree(allocation, "transmitPower", allocation.getTransmitPower(), uplink, AGREEMENT * uplink);
        agree(allocation, "energyReward", allocation.getEnergyReward(), kept, AGREEMENT * kept);
    }

    /** With slots, a priority that is not positive says only that: the sensor is never served. */
    private void checkPriority(SensorModel model, double worth, SensorAllocation allocation) {
        double actual = model.priority(worth);
        double reported = model.inSlots ? Math.max(0, allocation.getPriority()) : allocation.getPriority();
        double tolerance = AGREEMENT * (actual + 2 * settings.getEnergyPrice());
        agree(
                allocation,
                "priority",
                reported,
                actual,
                model.inSlots ? tolerance + AT_ONSET * worth * model.h : tolerance);
    }

    private void checkReach(SensorModel model, SensorAllocation allocation) {
        double received = model.h * model.peakPower;
        if (isOutOfReach(allocation)) {
            if (!model.inSlots || received > model.onset() * (1 + AT_ONSET)) {
                fail(Violation.MISREPORTED, sensor(allocation) + "is marked outOfReach, but a beam can charge it");
            }
        } else if (model.inSlots && received <= model.onset() * (1 - AT_ONSET)) {
            fail(Violation.MISREPORTED, sensor(allocation) + "is not marked outOfReach, but no beam can charge it");
        }
    }

    private static boolean isOutOfReach(SensorAllocation allocation) {
        return Boolean.TRUE.equals(allocation.getOutOfReach());
    }

    private static boolean isEmpty(SensorAllocation allocation) {
        return allocation.getBeamPower() == 0
                && allocation.getSensedBits() == 0
                && allocation.getTransmitTime() == 0
                && Timetable.slotsOf(allocation).isEmpty();
    }

    private void checkBound(Certificate certificate) {
        // Once the audit has failed on a certificate, the dear search could only change how often.
        boolean failedBefore = report.violations().containsKey(Violation.FALSE_CERTIFICATE);
        if (certificate.lambdaProves(round.upperBound)
                || (!failedBefore && certificate.anyLambdaProves(round.upperBound))) {
            report.countCertified(round.gap);
        } else {
            fail(Violation.FALSE_CERTIFICATE, "the feedback allows more than upperBound " + round.upperBound);
        }
    }

    private static double min(double first, double second, double third) {
        return Math.min(first, Math.min(second, third));
    }

    private void atMost(SensorAllocation allocation, String lesser, double value, String greater, double limit) {
        if (!(value <= limit)) {
            fail(
                    Violation.CONSTRAINT,
                    sensor(allocation) + lesser + " (" + value + ") exceeds " + greater + " (" + limit + ")");
        }
    }

    private void agree(SensorAllocation allocation, String field, double reported, double actual, double tolerance) {
        if (differ(reported, actual, tolerance)) {
            agree(sensor(allocation) + field, reported, actual, tolerance);
        }
    }

    private void agree(String field, double reported, double actual, double tolerance) {
        if (differ(reported, actual, tolerance)) {
            fail(Violation.MISREPORTED, field + " is given as " + reported + " but is " + actual);
        }
    }

    /** An infinite value would make its own relative tolerance infinite. */
    private static boolean differ(double reported, double actual, double tolerance) {
        double difference = Math.abs(reported - actual);
        return !(Double.isFinite(difference) && difference <= tolerance + NEGLIGIBLE);
    }

    private static String sensor(SensorAllocation allocation) {
        return "sensor '" + allocation.getSensorId() + "': ";
    }

    private void fail(Violation kind, String what) {
        sound = false;
        report.violation(kind, "%s: %s", round, what);
    }
}
