package io.wpcs.audit;

import static io.wpcs.audit.Violation.BAD_SLOTS;
import static io.wpcs.audit.Violation.CONSTRAINT;
import static io.wpcs.audit.Violation.MISREPORTED;
import static io.wpcs.audit.Violation.OVER_BUDGET;
import static io.wpcs.audit.Violation.WRONG_SENSORS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LoopCheckTest {
    @Test
    void thePlannersOwnRoundsKeepEveryRule() {
        for (long seed = 0; seed < 200; seed++) {
            for (Solved round : new LoopRounds(seed).varied().next(8)) {
                Report report = round.check();

                assertThat(report.isClean())
                        .as("seed %d: %s", seed, report.findings())
                        .isTrue();
                assertThat(report.tally()).contains(List.of("  closed loop", "1"), List.of("  certified", "0"));
            }
        }
    }

    @ParameterizedTest
    @MethodSource({"faultsOfSlots", "faultsOfTasks", "faultsOfClaims"})
    void catchesASpoiltDecision(Violation kind, String words, Consumer<Solved> spoil) {
        Solved round = new LoopRounds(1).next(1).get(0);
        assertThat(round.check().isClean()).isTrue();
        assertThat(round.decision().getAllocations())
                .hasSizeLessThan(round.feedback().size());

        spoil.accept(round);

        assertThat(round.check().findings()).anyMatch(line -> line.startsWith(kind + ": ") && line.contains(words));
        assertThat(round.check().tally()).noneMatch(row -> row.contains("  closed loop"));
    }

    static Stream<Arguments> faultsOfSlots() {
        return Stream.of(
                slot("a beam that is not there", "on beam 2", s -> s.setBeam(2)),
                slot("an early slot", "outside chargingTime", s -> s.setStart(-1e-6)),
                slot("a late slot", "outside chargingTime", s -> s.setStart(1.000001 - s.getDuration())),
                slot("a slot that is too short", "minSlotTime is 0.05", s -> s.setDuration(0.049999)),
                slot("more than a beam's share", "a beam gives", s -> s.setPower(1.500001)),
                slot("a negative power", "a beam gives", s -> s.setPower(-1)),
                slot("a slot that is not in the mean", "mean", s -> s.setPower(s.getPower() * 0.999)),
                fault(
                        "over the beam cap",
                        BAD_SLOTS,
                        "a beam gives",
                        r -> r.telemetry().getSettings().setMaxBeamPower(1e-4)),
                fault("over the budget", OVER_BUDGET, "add up", r -> charged(r).setBeamPower(3.1)),
                fault(
                        "one beam for two",
                        BAD_SLOTS,
                        "beam 0 is in two places",
                        r -> r.decision()
                                .getAllocations()
                                .forEach(a -> a.getCharging().forEach(s -> s.setBeam(0)))),
                fault(
                        "two beams on one sensor",
                        BAD_SLOTS,
                        "two slots at once",
                        r -> charged(r)
                                .setCharging(List.of(
                                        new ChargingSlot(0, 0.0, 0.1, 1.0), new ChargingSlot(1, 0.09, 0.1, 1.0)))));
    }

    static Stream<Arguments> faultsOfTasks() {
        return Stream.of(
                task("a ratio below 1", CONSTRAINT, "the least ratio", a -> a.setCompressionRatio(0.999)),
                task("a ratio above the greatest", CONSTRAINT, "the greatest ratio", a -> a.setCompressionRatio(3.001)),
                task("over the uplink cap", CONSTRAINT, "maxTransmitPower", a -> a.setTransmitPower(0.0010001)),
                task("a negative uplink", CONSTRAINT, "transmitPower", a -> a.setTransmitPower(-1e-9)),
                task("no airtime", CONSTRAINT, "no transmitTime", a -> a.setTransmitTime(0)),
                task(
                        "too long",
                        CONSTRAINT,
                        "taskTime",
                        a -> a.setTransmitTime(1.00001 - a.getSensingTime() - a.getCompressionTime())),
                task("bits of NaN", CONSTRAINT, "sensedBits", a -> a.setSensedBits(Double.NaN)),
                task(
                        "a false sensing time",
                        MISREPORTED,
                        "sensingTime",
                        a -> a.setSensingTime(a.getSensingTime() * 1.001)),
                task("a store that is over full", MISREPORTED, "storedEnergy", a -> a.setStoredEnergy(1e-3)),
                task("a stranger", WRONG_SENSORS, "sent no feedback", a -> a.setSensorId("ghost")),
                task("listed for nothing", WRONG_SENSORS, "neither a slot nor a task", a -> {
                    a.setSensedBits(0);
                    a.setCharging(List.of());
                }),
                fault(
                        "listed twice",
                        WRONG_SENSORS,
                        "two allocations",
                        r -> r.allocation(1).setSensorId(r.allocation(0).getSensorId())),
                fault(
                        "no storage",
                        WRONG_SENSORS,
                        "has no storage",
                        r -> r.telemetry().getProfiles().get(0).setStorage(null)));
    }

    static Stream<Arguments> faultsOfClaims() {
        Stream<Arguments> absent = Stream.of("plannedBits", "dead", "charging", "waking", "remembered")
                .map(field -> claim(field, t -> t.put(field, null)));
        return Stream.concat(
                absent,
                Stream.of(
                        fault(
                                "no start",
                                MISREPORTED,
                                "startAt",
                                r -> r.decision().setStartAt(null)),
                        fault(
                                "a late start",
                                MISREPORTED,
                                "startAt",
                                r -> r.decision()
                                        .setStartAt(r.decision().getStartAt().plusMillis(1))),
                        fault(
                                "another lead",
                                MISREPORTED,
                                "startAt",
                                r -> r.telemetry().getSettings().setLeadMs(0L)),
                        fault(
                                "another charging time",
                                MISREPORTED,
                                "chargingTime",
                                r -> r.decision().setChargingTime(0.9)),
                        claim("selected", t -> t.setSelected(t.getSelected() + 1)),
                        claim("charging", t -> t.setCharging(t.getCharging() - 1)),
                        claim("waking", t -> t.setWaking(t.getWaking() + 1)),
                        claim("plannedBits", t -> t.setPlannedBits(1e6)),
                        claim("dead", t -> t.setDead(t.getSensors() + 1)),
                        claim("outOfReach", t -> t.setOutOfReach(t.getSensors() + 1)),
                        claim("remembered", t -> t.setRemembered(t.getSensors() - 1)),
                        claim("energySpent", t -> t.setEnergySpent(t.getEnergySpent() * 1.001)),
                        claim("reward", t -> t.setUtility(t.getUtility() * 1.001))));
    }

    private static SensorAllocation charged(Solved round) {
        return round.decision().getAllocations().stream()
                .filter(a -> a.getBeamPower() > 0)
                .findFirst()
                .orElseThrow();
    }

    private static Arguments slot(String name, String words, Consumer<ChargingSlot> spoil) {
        return fault(
                name,
                BAD_SLOTS,
                words,
                round -> spoil.accept(charged(round).getCharging().get(0)));
    }

    private static Arguments task(String name, Violation kind, String words, Consumer<SensorAllocation> spoil) {
        return fault(
                name,
                kind,
                words,
                round -> spoil.accept(round.decision().getAllocations().stream()
                        .filter(a -> a.getSensedBits() > 0)
                        .findFirst()
                        .orElseThrow()));
    }

    private static Arguments claim(String field, Consumer<RewardTelemetry> spoil) {
        return fault(field, MISREPORTED, field + " is given", round -> spoil.accept(round.telemetry()));
    }

    private static Arguments fault(String name, Violation kind, String words, Consumer<Solved> spoil) {
        return arguments(kind, words, named(name, spoil));
    }
}
