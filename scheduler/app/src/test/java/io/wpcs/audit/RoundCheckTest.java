package io.wpcs.audit;

import static io.wpcs.audit.Violation.CONSTRAINT;
import static io.wpcs.audit.Violation.FALSE_CERTIFICATE;
import static io.wpcs.audit.Violation.MISREPORTED;
import static io.wpcs.audit.Violation.OVER_BUDGET;
import static io.wpcs.audit.Violation.WRONG_SENSORS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Policy;
import io.wpcs.optimizer.Sensor;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.RoundSettings;
import io.wpcs.schemas.v2.SensorAllocation;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RoundCheckTest {
    private static final double NO_CAP = Double.POSITIVE_INFINITY;
    private static final int SEEDS = 3000;

    @ParameterizedTest
    @MethodSource("faults")
    void catchesASpoiltDecision(Violation kind, String words, Consumer<Solved> spoil) {
        Solved round = solve(AccessPoint.builder().powerBudget(0.01).build(), Solved.SENSORS);
        spoil.accept(round);

        Report report = check(round);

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

    @Test
    void certifiesEveryOptimalRound() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Draw draw = new Draw(new SplittableRandom(seed));
            Report report = check(solve(draw.accessPoint(), draw.sensors()));

            assertThat(report.violations())
                    .as("seed %d: %s", seed, text(report))
                    .isEmpty();
            assertThat(report.certified()).isOne();
        }
    }

    @Test
    void acceptsAnUnfinishedRoundThatOwnsUpToItsGap() {
        int unfinished = 0;
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            Draw draw = new Draw(new SplittableRandom(seed));
            Solved round = Solved.of("ap", 0, draw.accessPoint(), draw.sensors(), Optimizer.alternating(1e-7, 2));
            unfinished += round.telemetry().getGap() > 1e-4 ? 1 : 0;
            Report report = check(round);

            assertThat(report.violations())
                    .as("seed %d: %s", seed, text(report))
                    .isEmpty();
        }
        assertThat(unfinished).isGreaterThan(SEEDS / 30);
    }

    /** The optimum for a smaller budget is feasible and agrees with itself; only the certificate can expose it. */
    @Test
    void refusesEveryFeasibleRoundThatFalselyClaimsToBeOptimal() {
        int worse = 0;
        for (int seed = 0; seed < SEEDS / 10; seed++) {
            Draw draw = new Draw(new SplittableRandom(seed));
            AccessPoint real = draw.accessPoint();
            List<Sensor> sensors = draw.sensors();
            RewardTelemetry best = solve(real, sensors).telemetry();
            Solved forged = solve(
                    real.toBuilder().powerBudget(0.99 * real.powerBudget()).build(), sensors);
            forged.telemetry().getSettings().setPowerBudget(real.powerBudget());
            if (best.getReward() - forged.telemetry().getUpperBound() > 1e-6 * best.getUtility() + 1e-11) {
                worse++;
                assertThat(check(forged).violations()).as("seed %d", seed).containsOnlyKeys(FALSE_CERTIFICATE);
            }
        }
        assertThat(worse).isGreaterThan(SEEDS / 100);
    }

    private static Solved solve(AccessPoint accessPoint, List<Sensor> sensors) {
        return Solved.of("ap", 0, accessPoint, sensors, Optimizer.alternating());
    }

    private static Report check(Solved solved) {
        RoundFeedback events = new RoundFeedback();
        solved.feedback().forEach(event -> events.add(event, new ConsumerRecord<>("feedback", 0, 0, null, null)));
        ClaimedRound round =
                new ClaimedRound(solved.telemetry(), "ap", solved.telemetry().getSettings(), 0, 0);
        Report report = new Report();
        RoundCheck check = new RoundCheck(round, List.of(solved.decision()), report);
        check.checkTotals();
        check.checkAgainst(events);
        return report;
    }

    private static String text(Report report) {
        String text = String.join("\n", report.findings());
        return text;
    }

    /** Rounds over many orders of magnitude, with every policy and extension, and zero wherever it is allowed. */
    private record Draw(SplittableRandom random) {
        AccessPoint accessPoint() {
            return new AccessPoint(
                    orZero(1e-6, 100),
                    spread(0.01, 100),
                    spread(0.01, 100),
                    spread(1e2, 1e8),
                    spread(1e-18, 1e-7),
                    spread(0.01, 1),
                    random.nextInt(5) == 0 ? 0 : spread(1e-3, 100),
                    spread(1, 100),
                    orZero(0.01, 10),
                    Compression.values()[random.nextInt(2)],
                    random.nextBoolean() ? NO_CAP : spread(1e-7, 10),
                    Policy.values()[Math.max(0, random.nextInt(-3, 3))],
                    spread(1, 5));
        }

        List<Sensor> sensors() {
            boolean capped = random.nextBoolean();
            return IntStream.range(0, random.nextInt(1, 20))
                    .mapToObj(i -> new Sensor(
                            "s" + i,
                            orZero(1e-12, 1),
                            orZero(1e-4, 100),
                            orZero(1e-4, 100),
                            spread(1e1, 1e8),
                            orZero(1e-14, 1e-8),
                            orZero(1e-14, 1e-8),
                            spread(1e4, 1e10),
                            orZero(1e-16, 1e-9),
                            capped ? orZero(1e-10, 1) : NO_CAP))
                    .toList();
        }

        private double spread(double min, double max) {
            return min * Math.pow(max / min, random.nextDouble());
        }

        private double orZero(double min, double max) {
            return random.nextInt(30) == 0 ? 0 : spread(min, max);
        }
    }
}
