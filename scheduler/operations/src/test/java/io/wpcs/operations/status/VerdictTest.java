package io.wpcs.operations.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.Beams;
import io.wpcs.schemas.RejectionReason;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private static final long NOW = 1_000_000;
    private static final Status.Instance PLAIN = new Status.Instance("one", "host", List.of(0), 0, Map.of(), false);
    private static final Service SERVING = service(30, 0, 200, Set.of());
    private static final RecentOutput FRESH = recent(null, null, 0, 0);
    private static final Status.Switches ALL_ON = Status.Switches.of(Beams.ON);
    private static final Fleet ONLINE = new Fleet(1, new TreeMap<>(), new TreeSet<>(), new TreeSet<>(), false);
    private static final Bridges NO_BRIDGE = new Bridges(new TreeMap<>(), 0);

    private static Service service(long timed, long late, long served, Set<String> withoutBudget) {
        return new Service(
                timed - late, timed, late, 0, 300, served, 1, 1, new TreeSet<>(withoutBudget), new TreeSet<>());
    }

    private static Verdict judge(Service service, Status.Switches beams, Fleet fleet, Bridges bridges) {
        RecentOutput recent = new RecentOutput(0, NOW, 30, 2, 300, 0, null, null, 0, 0, new TreeMap<>(), null, service);
        return Verdict.of(new Status(
                NOW,
                "group",
                false,
                List.of(PLAIN),
                List.of(),
                recent,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                beams,
                fleet,
                bridges,
                null));
    }

    private static void assertOnly(List<String> findings, Verdict verdict, String... words) {
        assertThat(findings).singleElement().asString().contains(words);
        assertThat(verdict.notes().size() + verdict.problems().size()).isOne();
    }

    @Test
    void noServiceAnywhereIsAProblemAndNoneSomewhereIsNoted() {
        Verdict nowhere = judge(service(0, 0, 0, Set.of("dock", "gate")), ALL_ON, ONLINE, NO_BRIDGE);
        assertOnly(nowhere.problems(), nowhere, "powerBudget is 0 for 'dock', 'gate'");
        Verdict somewhere = judge(service(0, 0, 9, Set.of("dock")), ALL_ON, ONLINE, NO_BRIDGE);
        assertOnly(somewhere.notes(), somewhere, "'dock'");

        Verdict allOff = judge(SERVING, new Status.Switches(true, new TreeSet<>()), ONLINE, NO_BRIDGE);
        assertOnly(allOff.problems(), allOff, "off for all access points.");
        Verdict oneOff = judge(SERVING, new Status.Switches(false, new TreeSet<>(Set.of("dock"))), ONLINE, NO_BRIDGE);
        assertOnly(oneOff.notes(), oneOff, "off for 'dock'");
    }

    @Test
    void aSilentAccessPointAndMostlyLateDecisionsAreProblems() {
        Fleet fleet =
                new Fleet(1, new TreeMap<>(Map.of("dock", NOW - 600_000)), new TreeSet<>(), new TreeSet<>(), false);
        Verdict silent = judge(SERVING, ALL_ON, fleet, NO_BRIDGE);
        assertOnly(silent.problems(), silent, "10 min", "'dock'");

        Verdict mostly = judge(service(30, 16, 200, Set.of()), ALL_ON, ONLINE, NO_BRIDGE);
        assertOnly(mostly.problems(), mostly, "16 of 30", "leadMs");
        Verdict some = judge(service(30, 15, 200, Set.of()), ALL_ON, ONLINE, NO_BRIDGE);
        assertOnly(some.notes(), some, "15 of 30");
    }

    @Test
    void aBridgeThatIsBehindIsAProblemUnlessAnotherKeepsUp() {
        Verdict alone = judge(SERVING, ALL_ON, ONLINE, new Bridges(new TreeMap<>(Map.of("old", 42_000L)), 0));
        assertOnly(alone.problems(), alone, "old", "42 s");
        Verdict replaced =
                judge(SERVING, ALL_ON, ONLINE, new Bridges(new TreeMap<>(Map.of("old", 42_000L, "new", 0L)), 0));
        assertOnly(replaced.notes(), replaced, "old");
    }

    private static RecentOutput recent(Long staleFrom, Long staleUntil, long unsolved, long rejected) {
        return new RecentOutput(
                0,
                NOW,
                30,
                1,
                300,
                staleFrom == null ? 0 : 9,
                staleFrom,
                staleUntil,
                0,
                unsolved,
                new TreeMap<>(Map.of(RejectionReason.LATE, rejected)),
                "LATE: why",
                SERVING);
    }

    private static Verdict judge(RecentOutput recent, long waitingMs, Status.Instance... instances) {
        return Verdict.of(new Status(
                NOW,
                "group",
                false,
                List.of(instances),
                List.of(new Status.Partition(0, 5, waitingMs)),
                recent,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                ALL_ON,
                ONLINE,
                NO_BRIDGE,
                null));
    }

    @Test
    void passingTroubleIsOnlyNoted() {
        assertThat(judge(FRESH, 900, PLAIN)).isEqualTo(new Verdict(List.of(), List.of()));
        assertThat(List.of(
                        recent(NOW - 2000, NOW - 1000, 0, 0),
                        recent(NOW - 50_000, NOW - 20_000, 0, 0),
                        recent(null, null, 0, 200)))
                .map(recent -> judge(recent, 0, PLAIN))
                .allSatisfy(verdict -> {
                    assertThat(verdict.allIsWell()).isTrue();
                    assertThat(verdict.notes()).hasSize(1);
                });
    }

    @Test
    void lastingTroubleIsAProblem() {
        assertThat(judge(FRESH, 0).problems()).singleElement().asString().contains("No scheduler");
        assertThat(judge(FRESH, 42_000, PLAIN).problems())
                .singleElement()
                .asString()
                .contains("42 s");
        assertThat(judge(recent(NOW - 30_000, NOW, 0, 0), 0, PLAIN).problems())
                .singleElement()
                .asString()
                .contains("9 of 30", "too late");
        assertThat(judge(recent(null, null, 1, 0), 0, PLAIN).problems())
                .singleElement()
                .asString()
                .contains("optimizer");
        assertThat(judge(recent(null, null, 0, 400), 0, PLAIN).problems())
                .singleElement()
                .asString()
                .contains("400 of 700", "LATE: why");
    }

    @Test
    void instancesDifferOnlyInWhatTheyHaveTold() {
        assertThat(judge(FRESH, 0, PLAIN, new Status.Instance("old", "host", List.of(1), 0, null, false))
                        .allIsWell())
                .isTrue();
        assertThat(judge(
                                FRESH,
                                0,
                                PLAIN,
                                new Status.Instance("two", "host", List.of(1), 0, Map.of("beams", "1"), false))
                        .problems())
                .singleElement()
                .asString()
                .contains("differ in beams");
    }
}
