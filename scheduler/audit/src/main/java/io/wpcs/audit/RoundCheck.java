package io.wpcs.audit;

import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorAllocation;
import io.wpcs.schemas.v3.SensorFeedback;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Checks one decision against the model. In the closed loop, a task draws on a store and on a channel that only the
 * planner has estimated, so energy and optimality are not checked there. NaN fails every comparison.
 */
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

    private static final long DEFAULT_LEAD_MS = 500;

    private final ClaimedRound round;
    private final RoundSettings settings;
    private final List<AllocationDecision> parts;
    private final List<SensorAllocation> allocations = new ArrayList<>();
    private final Report report;
    private final double power;
    private final Faults faults;

    RoundCheck(ClaimedRound round, List<AllocationDecision> parts, Report report) {
        this.round = round;
        this.settings = round.settings;
        this.parts = parts;
        this.report = report;
        this.faults = new Faults(round, report);
        for (AllocationDecision part : parts) {
            allocations.addAll(part.getAllocations());
        }
        this.power =
                allocations.stream().mapToDouble(SensorAllocation::getBeamPower).sum();
    }

    /** What can be checked without the feedback. */
    void checkTotals() {
        if (!(power <= settings.getPowerBudget() * BUDGET_SLACK)) {
            faults.fail(
                    Violation.OVER_BUDGET,
                    "the beams add up to " + power + " W of " + settings.getPowerBudget() + " W");
        }
        new Timetable(settings, what -> faults.fail(Violation.BAD_SLOTS, what)).check(allocations);
        if (round.unsolved && !allocations.stream().allMatch(RoundCheck::isEmpty)) {
            faults.fail(Violation.CONSTRAINT, "is marked as unsolved, but its decision is not empty");
        }
        if (round.loop == null || round.unsolved) {
            long flagged = allocations.stream().filter(RoundCheck::isOutOfReach).count();
            faults.agree("outOfReach", round.outOfReach, (double) flagged, 0);
            long served =
                    allocations.stream().filter(a -> a.getSensedBits() > 0).count();
            faults.agree("selected", round.selected, (double) served, 0);
        } else {
            round.loop.check(round, allocations, faults);
        }
        parts.forEach(this::checkStart);
        faults.agree(
                "energySpent", round.energySpent, power * settings.getChargingTime(), AGREEMENT * round.energySpent);
        parts.forEach(part -> faults.agree("lambda", part.getLambda(), round.lambda, 0));
        double distance = round.upperBound - round.reward;
        double rounding = NEGLIGIBLE_REWARD * Math.max(1, round.utility);
        if (!(distance >= -rounding
                && distance <= round.gap * Math.max(round.upperBound, GAP_FLOOR) * SLACK + rounding)) {
            faults.fail(
                    Violation.FALSE_CERTIFICATE,
                    "reward " + round.reward + " is not below upperBound " + round.upperBound + " within gap "
                            + round.gap);
        }
    }

    private void checkStart(AllocationDecision part) {
        Instant startAt = part.getStartAt();
        if (startAt != null || round.loop != null || settings.getLeadMs() != null) {
            long due = round.end + Objects.requireNonNullElse(settings.getLeadMs(), DEFAULT_LEAD_MS);
            if (startAt == null || startAt.toEpochMilli() != due) {
                faults.fail(
                        Violation.MISREPORTED,
                        "startAt is given as " + startAt + " but is " + Instant.ofEpochMilli(due));
            }
            faults.agree(
                    "chargingTime",
                    Objects.requireNonNullElse(part.getChargingTime(), Double.NaN),
                    settings.getChargingTime(),
                    0);
        }
    }

    /** Each sensor's constraints, the reward and the certificate. */
    void checkAgainst(RoundFeedback events) {
        if (!listsTheRightSensors(events)) {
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
                faults.fail(Violation.WRONG_SENSORS, allocation, String.valueOf(e.getMessage()));
                return;
            }
            checkTask(model, allocation);
            if (round.loop != null) {
                checkInLoop(model.sensor, allocation);
                continue;
            }
            checkEnergy(model, allocation);
            if (!round.unsolved) {
                Dual dual = new Dual(model, allocation.getCompressionRatio());
                checkPriority(model, dual.worthOfFirstJoule(), allocation);
                checkReach(model, allocation);
                certificate.add(model, dual, allocation);
            }
            utility += model.utility(allocation);
        }
        checkReward(round.loop == null ? utility : round.utility, tolerance);
        report.countCheckedInFull();
        if (faults.any() || round.unsolved) {
            return;
        }
        if (round.loop == null) {
            checkBound(certificate);
        } else {
            report.countSoundInLoop();
        }
    }

    private void checkReward(double utility, double tolerance) {
        faults.agree("utility", round.utility, utility, tolerance);
        double cost = settings.getEnergyPrice() * settings.getChargingTime() * power;
        faults.agree("reward", round.reward, utility - cost, tolerance);
    }

    /** Each of the round's sensors once; in the closed loop, at most once. */
    private boolean listsTheRightSensors(RoundFeedback events) {
        Set<String> seen = new HashSet<>();
        for (SensorAllocation allocation : allocations) {
            String id = allocation.getSensorId();
            if (events.of(id) == null || !seen.add(id)) {
                String fault = events.of(id) == null ? "' sent no feedback" : "' has two allocations";
                faults.fail(Violation.WRONG_SENSORS, "sensor '" + id + fault);
                return false;
            }
        }
        boolean whole = round.loop != null || seen.size() == events.sensors();
        if (!whole) {
            faults.fail(Violation.WRONG_SENSORS, events.sensors() + " sensors have " + seen.size() + " allocations");
        }
        return whole;
    }

    private void checkTask(SensorModel model, SensorAllocation allocation) {
        Device sensor = model.sensor;
        double beam = allocation.getBeamPower();
        double bits = allocation.getSensedBits();
        double ratio = allocation.getCompressionRatio();
        double airtime = allocation.getTransmitTime();
        faults.atMost(
                allocation, "zero", 0, "the least of beamPower, sensedBits and transmitTime", min(beam, bits, airtime));
        faults.atMost(allocation, "the least ratio allowed", model.minRatio, "compressionRatio", ratio);
        faults.atMost(allocation, "compressionRatio", ratio, "the greatest ratio allowed", model.maxRatio);
        double sensing = bits / sensor.sensingRate();
        double compressing = cycles(model, allocation) / sensor.cpuFrequency();
        double kept = bits * sensor.rewardEnergyPerBit();
        double taskTime = settings.getTaskTime();
        faults.atMost(allocation, "the time taken", sensing + compressing + airtime, "taskTime", taskTime * SLACK);
        faults.agree(allocation, "sensingTime", allocation.getSensingTime(), sensing, AGREEMENT * sensing);
        faults.agree(allocation, "compressionTime", allocation.getCompressionTime(), compressing, AGREEMENT * taskTime);
        faults.agree(allocation, "energyReward", allocation.getEnergyReward(), kept, AGREEMENT * kept);
    }

    /** The round's harvest must pay for the task, whose uplink is just strong enough. */
    private void checkEnergy(SensorModel model, SensorAllocation allocation) {
        Device sensor = model.sensor;
        double bits = allocation.getSensedBits();
        double uplink = bits == 0 ? 0 : model.k * Math.expm1(model.rate(allocation));
        double needed = bits * sensor.rewardEnergyPerBit()
                + bits * sensor.sensingEnergyPerBit()
                + cycles(model, allocation) * sensor.energyPerCycle()
                + (uplink + sensor.radioPower()) * allocation.getTransmitTime();
        faults.atMost(
                allocation, "beamPower", allocation.getBeamPower(), "its cap", bits == 0 ? 0 : model.peakPower * SLACK);
        faults.atMost(
                allocation, "the energy needed", needed, "the energy harvested", model.harvested(allocation) * SLACK);
        faults.atMost(allocation, "the uplink power", uplink, "maxTransmitPower", sensor.maxTransmitPower() * SLACK);
        faults.agree(allocation, "transmitPower", allocation.getTransmitPower(), uplink, AGREEMENT * uplink);
    }

    private void checkInLoop(Device sensor, SensorAllocation allocation) {
        double uplink = allocation.getTransmitPower();
        faults.atMost(allocation, "zero", 0, "transmitPower", uplink);
        faults.atMost(allocation, "transmitPower", uplink, "maxTransmitPower", sensor.maxTransmitPower() * SLACK);
        if (allocation.getSensedBits() > 0 && allocation.getTransmitTime() == 0) {
            faults.fail(Violation.CONSTRAINT, allocation, "has a task, but no transmitTime");
        }
        Double stored = allocation.getStoredEnergy();
        if (stored != null) {
            faults.between(
                    "sensor '" + allocation.getSensorId() + "': storedEnergy",
                    stored,
                    0,
                    sensor.storage() * (1 + AGREEMENT));
        }
    }

    private static double cycles(SensorModel model, SensorAllocation allocation) {
        double bits = allocation.getSensedBits();
        return bits == 0 ? 0 : bits * model.cyclesPerBit(allocation.getCompressionRatio());
    }

    /** With slots, a priority that is not positive says only that: the sensor is never served. */
    private void checkPriority(SensorModel model, double worth, SensorAllocation allocation) {
        double actual = model.priority(worth);
        double reported = model.inSlots ? Math.max(0, allocation.getPriority()) : allocation.getPriority();
        double tolerance = AGREEMENT * (actual + 2 * settings.getEnergyPrice());
        faults.agree(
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
                faults.fail(Violation.MISREPORTED, allocation, "is marked outOfReach, but a beam can charge it");
            }
        } else if (model.inSlots && received <= model.onset() * (1 - AT_ONSET)) {
            faults.fail(Violation.MISREPORTED, allocation, "is not marked outOfReach, but no beam can charge it");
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
            faults.fail(Violation.FALSE_CERTIFICATE, "the feedback allows more than upperBound " + round.upperBound);
        }
    }

    private static double min(double first, double second, double third) {
        return Math.min(first, Math.min(second, third));
    }
}
