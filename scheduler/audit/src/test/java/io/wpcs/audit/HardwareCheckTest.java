package io.wpcs.audit;

import static io.wpcs.audit.Violation.BAD_SLOTS;
import static io.wpcs.audit.Violation.CONSTRAINT;
import static io.wpcs.audit.Violation.MISREPORTED;
import static io.wpcs.audit.Violation.WRONG_SENSORS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Harvester.Point;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HardwareCheckTest {
    private static final Harvester CURVE =
            Harvester.of(List.of(new Point(-12, 0.08), new Point(-6, 0.55), new Point(3, 0.63), new Point(9, 0.51)));
    private static final int FAR = 3;

    /** Three sensors that share two beams, and one that is out of reach. */
    private static Solved round() {
        AccessPoint accessPoint = AccessPoint.builder()
                .powerBudget(3)
                .noisePower(4e-16)
                .energyPrice(1e-3)
                .beams(2)
                .fadeMarginDb(1)
                .build();
        List<Sensor> sensors = List.of(band("a", 4e-4), band("b", 3e-4), band("c", 2e-4), band("far", 1e-6));
        return Solved.of("ap", 0, accessPoint, sensors, Optimizer.alternating());
    }

    private static Sensor band(String id, double gain) {
        return new Sensor(id, gain, 0.02, 1, 1e4, 2e-9, 1e-10, 2e6, 2e-10, Double.POSITIVE_INFINITY, 0.01, CURVE);
    }

    @ParameterizedTest
    @MethodSource({"faultsOfSlots", "faultsOfClaims"})
    void catchesASpoiltDecision(Violation kind, String words, Consumer<Solved> spoil) {
        Solved round = round();
        spoil.accept(round);

        assertThat(round.check().findings()).anyMatch(line -> line.startsWith(kind + ": ") && line.contains(words));
    }

    static Stream<Arguments> faultsOfSlots() {
        return Stream.of(
                slot("a beam that is not there", BAD_SLOTS, "on beam 2", s -> s.setBeam(2)),
                slot("a negative beam", BAD_SLOTS, "on beam -1", s -> s.setBeam(-1)),
                slot("an early slot", BAD_SLOTS, "outside chargingTime", s -> s.setStart(-1e-6)),
                slot("a late slot", BAD_SLOTS, "outside chargingTime", s -> s.setStart(1.000001 - s.getDuration())),
                slot("a negative duration", BAD_SLOTS, "outside chargingTime", s -> s.setDuration(-0.1)),
                slot("a start of NaN", BAD_SLOTS, "outside chargingTime", s -> s.setStart(Double.NaN)),
                slot("more than a beam's share", BAD_SLOTS, "a beam gives", s -> s.setPower(1.500001)),
                slot("a slot too short", CONSTRAINT, "harvested", s -> s.setDuration(s.getDuration() * 0.9999)),
                slot("a slot that is not in the mean", BAD_SLOTS, "mean", s -> s.setPower(s.getPower() * 0.999)),
                slot("the same energy, below the onset", CONSTRAINT, "harvested", s -> {
                    s.setPower(s.getPower() / 100);
                    s.setDuration(s.getDuration() * 100);
                }),
                fault(
                        "one beam for all",
                        BAD_SLOTS,
                        "beam 0 is in two places",
                        r -> r.decision()
                                .getAllocations()
                                .forEach(a -> a.getCharging().forEach(s -> s.setBeam(0)))),
                fault(
                        "two beams on one sensor",
                        BAD_SLOTS,
                        "two slots at once",
                        r -> r.allocation(0)
                                .setCharging(List.of(
                                        new ChargingSlot(0, 0.0, 0.1, 1.0), new ChargingSlot(1, 0.09, 0.1, 1.0)))),
                fault("no slots", CONSTRAINT, "harvested", r -> r.allocation(0).setCharging(null)));
    }

    static Stream<Arguments> faultsOfClaims() {
        return Stream.of(
                settings("over the beam cap", BAD_SLOTS, "a beam gives", s -> s.setMaxBeamPower(1.0)),
                settings("slots without beams", BAD_SLOTS, "there are 0 beams", s -> s.setBeams(null)),
                settings("a curve without beams", WRONG_SENSORS, "no beams", s -> s.setBeams(null)),
                settings("a margin not kept", CONSTRAINT, "harvested", s -> s.setFadeMarginDb(1.001)),
                settings("a margin made up", MISREPORTED, "transmitPower", s -> s.setFadeMarginDb(null)),
                profile("the radio forgotten", CONSTRAINT, "harvested", p -> p.setRadioPower(0.010001)),
                profile(
                        "a worse curve",
                        CONSTRAINT,
                        "harvested",
                        p -> p.getHarvester().forEach(point -> point.setEfficiency(point.getEfficiency() * 0.999999))),
                profile("a constant missing", WRONG_SENSORS, "has no sensingRate", p -> p.setSensingRate(null)),
                profile("a profile not listed", WRONG_SENSORS, "does not list", p -> p.setName("other")),
                fault(
                        "the report's own radio ignored",
                        CONSTRAINT,
                        "harvested",
                        r -> report(r).setRadioPower(0.02)),
                fault(
                        "priority",
                        MISREPORTED,
                        "priority",
                        r -> r.allocation(0).setPriority(r.allocation(0).getPriority() * 1.001)),
                fault(
                        "priority out of reach",
                        MISREPORTED,
                        "priority",
                        r -> r.allocation(FAR).setPriority(1e-3)),
                fault(
                        "a false flag",
                        MISREPORTED,
                        "is marked outOfReach",
                        r -> r.allocation(0).setOutOfReach(true)),
                fault(
                        "a missing flag",
                        MISREPORTED,
                        "is not marked",
                        r -> r.allocation(FAR).setOutOfReach(null)),
                fault(
                        "a wrong count",
                        MISREPORTED,
                        "outOfReach is given",
                        r -> r.telemetry().setOutOfReach(2)),
                fault("an unsolved round that serves", CONSTRAINT, "not empty", r -> {
                    r.telemetry().setIterations(0);
                    r.telemetry().setGap(1);
                }));
    }

    @Test
    void takesAGainInDecibelsAndTheDefaultProfile() {
        Solved round = round();
        report(round).setChannelGainDb(10 * Math.log10(report(round).getChannelGain()));
        report(round).setChannelGain(null);
        round.telemetry().getSettings().setDefaultProfile(report(round).getProfile());
        report(round).setProfile(null);

        assertThat(round.check().certified()).isOne();
    }

    @Test
    void passesOverAFullReportsOwnFields() {
        Solved round = Stage.round(0);
        report(round).setProfile("the sender's own");
        report(round).setChannelGainDb(7.0);
        DeviceProfile other = new DeviceProfile();
        other.setName("default");
        other.setRadioPower(1.0);
        round.telemetry().setProfiles(List.of(other));
        round.telemetry().getSettings().setDefaultProfile("default");

        assertThat(round.check().certified()).isOne();
    }

    @Test
    void holdsEqualProfilesOnce() {
        ListedProfiles profiles = new ListedProfiles();

        assertThat(profiles.of(round().telemetry()).get(0))
                .isSameAs(profiles.of(round().telemetry()).get(0));
    }

    private static SensorFeedback report(Solved round) {
        return round.feedback().get(0);
    }

    private static Arguments fault(String name, Violation kind, String words, Consumer<Solved> spoil) {
        return argumentSet(name, kind, words, spoil);
    }

    private static Arguments slot(String name, Violation kind, String words, Consumer<ChargingSlot> spoil) {
        return fault(
                name,
                kind,
                words,
                r -> spoil.accept(r.allocation(0).getCharging().get(0)));
    }

    private static Arguments settings(String name, Violation kind, String words, Consumer<RoundSettings> spoil) {
        return fault(name, kind, words, r -> spoil.accept(r.telemetry().getSettings()));
    }

    private static Arguments profile(String name, Violation kind, String words, Consumer<DeviceProfile> spoil) {
        return fault(
                name, kind, words, r -> spoil.accept(r.telemetry().getProfiles().get(0)));
    }
}
