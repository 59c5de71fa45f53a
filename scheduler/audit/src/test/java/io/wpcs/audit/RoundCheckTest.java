package io.wpcs.audit;

import static io.wpcs.audit.Violation.CONSTRAINT;
import static io.wpcs.audit.Violation.FALSE_CERTIFICATE;
import static io.wpcs.audit.Violation.MISREPORTED;
import static io.wpcs.audit.Violation.OVER_BUDGET;
import static io.wpcs.audit.Violation.WRONG_SENSORS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundCheckTest {
    private static final double NO_CAP = Double.POSITIVE_INFINITY;
    private static final int SEEDS = Integer.getInteger("seeds", 3000);

    @ParameterizedTest
    @MethodSource("faults")
    void catchesASpoiltDecision(Violation kind, String words, Consumer<Solved> spoil) {
        Solved round = solve(AccessPoint.builder().powerBudget(0.01).build(), Solved.SENSORS);
        spoil.accept(round);

        Report report = round.check();

        assertThat(text(report).lines())
                .anyMatch(line -> line.startsWith(kind + ": access point 'ap'") && line.contains(words));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                first("a beam too strong", OVER_BUDGET, "beams", a -> a.setBeamPower(a.getBeamPower() * 1.000001)),
                first("a beam too weak", CONSTRAINT, "energy", a -> a.setBeamPower(a.getBeamPower() * 0.999999)),
                first("too much airtime", CONSTRAINT, "time", a -> a.setTransmitTime(a.getTransmitTime() * 1.00001)),
                first("no airtime", CONSTRAINT, "energy", a -> a.setTransmitTime(0)),
                first("negative bits", CONSTRAINT, "the least of", a -> a.setSensedBits(-1)),
                first("a ratio below 1", CONSTRAINT, "least ratio", a -> a.setCompressionRatio(0.9)),
                first("a ratio above Rmax", CONSTRAINT, "greatest ratio", a -> a.setCompressionRatio(3.1)),
                first("a beam of NaN", OVER_BUDGET, "NaN", a -> a.setBeamPower(Double.NaN)),
                first("a stranger", WRONG_SENSORS, "no feedback", a -> a.setSensorId("stranger")),
                first("a sensor twice", WRONG_SENSORS, "two allocations", a -> a.setSensorId("b")),
                first("sensingTime", MISREPORTED, "sensingTime", a -> a.setSensingTime(0)),
                first("compressionTime", MISREPORTED, "compressionTime", a -> a.setCompressionTime(0.9)),
                first("transmitPower", MISREPORTED, "transmitPower", a -> a.setTransmitPower(0)),
                first("energyReward", MISREPORTED, "energyReward", a -> a.setEnergyReward(0)),
                first("priority", MISREPORTED, "priority", a -> a.setPriority(a.getPriority() * 1.001)),
                settings("over the beam cap", "its cap", s -> s.setMaxBeamPower(0.001)),
                settings("against no-compression", "greatest ratio", s -> s.setPolicy("no-compression")),
                settings("against fixed-ratio", "ratio allowed", s -> s.setPolicy("fixed-ratio")),
                told("reward", MISREPORTED, "reward", t -> t.setReward(t.getReward() * 0.99999)),
                told("a reward of NaN", MISREPORTED, "reward", t -> t.setReward(Double.NaN)),
                told("an infinite utility", MISREPORTED, "utility", t -> t.setUtility(NO_CAP)),
                told("energySpent", MISREPORTED, "energySpent", t -> t.setEnergySpent(0.05)),
                told("selected", MISREPORTED, "selected", t -> t.setSelected(3)),
                told("lambda", MISREPORTED, "lambda", t -> t.setLambda(7)),
                told("a bound below the reward", FALSE_CERTIFICATE, "not below", t -> t.setUpperBound(0.1)),
                told("a gap wider than it says", FALSE_CERTIFICATE, "within gap", t -> t.setUpperBound(9)),
                fault(
                        "over the uplink cap",
                        CONSTRAINT,
                        "uplink",
                        r -> r.feedback().get(0).setMaxTransmitPower(1e-9)),
                fault(
                        "power for no bits",
                        CONSTRAINT,
                        "its cap",
                        r -> r.allocation(2).setBeamPower(1e-20)),
                fault(
                        "a sensor dropped",
                        WRONG_SENSORS,
                        "have 2",
                        r -> r.decision().getAllocations().remove(2)));
    }

    private static Arguments fault(String name, Violation kind, String words, Consumer<Solved> spoil) {
        return argumentSet(name, kind, words, spoil);
    }

    private static Arguments first(String name, Violation kind, String words, Consumer<SensorAllocation> spoil) {
        return fault(name, kind, words, round -> spoil.accept(round.allocation(0)));
    }

    private static Arguments told(String name, Violation kind, String words, Consumer<RewardTelemetry> spoil) {
        return fault(name, kind, words, round -> spoil.accept(round.telemetry()));
    }

    private static Arguments settings(String name, String words, Consumer<RoundSettings> spoil) {
        return told(name, CONSTRAINT, words, telemetry -> spoil.accept(telemetry.getSettings()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void certifiesEveryOptimalRound(boolean hardware) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Draw draw = new Draw(seed, hardware);
            Report report = solve(draw.accessPoint, draw.sensors).check();

            assertThat(report.violations())
                    .as("seed %d: %s", seed, text(report))
                    .isEmpty();
            assertThat(report.certified()).isOne();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void acceptsAnUnfinishedRoundThatOwnsUpToItsGap(boolean hardware) {
        int unfinished = 0;
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            Draw draw = new Draw(seed, hardware);
            Solved round = Solved.of("ap", 0, draw.accessPoint, draw.sensors, Optimizer.alternating(1e-7, 2));
            unfinished += round.telemetry().getGap() > 1e-4 ? 1 : 0;
            Report report = round.check();

            assertThat(report.violations())
                    .as("seed %d: %s", seed, text(report))
                    .isEmpty();
        }
        assertThat(unfinished).isGreaterThan(SEEDS / 30);
    }

    /** The optimum for a shorter charging time is feasible and agrees with itself; only the certificate can expose it. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void refusesEveryFeasibleRoundThatFalselyClaimsToBeOptimal(boolean hardware) {
        int worse = 0;
        for (int seed = 0; seed < SEEDS / 20; seed++) {
            Draw draw = new Draw(seed, hardware);
            AccessPoint real = draw.accessPoint;
            List<Sensor> sensors = draw.sensors;
            RewardTelemetry best = solve(real, sensors).telemetry();
            Solved forged = solve(
                    real.toBuilder().chargingTime(0.99 * real.chargingTime()).build(), sensors);
            forged.telemetry().getSettings().setChargingTime(real.chargingTime());
            forged.decision().getAllocations().forEach(one -> one.setBeamPower(0.99 * one.getBeamPower()));
            if (best.getReward() - forged.telemetry().getUpperBound() > 1e-6 * best.getUtility() + 1e-11) {
                worse++;
                assertThat(forged.check().violations()).as("seed %d", seed).containsOnlyKeys(FALSE_CERTIFICATE);
            }
        }
        assertThat(worse).isGreaterThan(SEEDS / 100);
    }

    private static Solved solve(AccessPoint accessPoint, List<Sensor> sensors) {
        return Solved.of("ap", 0, accessPoint, sensors, Optimizer.alternating());
    }

    private static String text(Report report) {
        return String.join("\n", report.findings());
    }
}
