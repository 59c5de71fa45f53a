package io.wpcs.operations.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.RejectionReason;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private static final long NOW = 1_000_000;
    private static final Status.Instance PLAIN = new Status.Instance("one", "host", List.of(0), 0, Map.of());
    private static final RecentOutput FRESH = recent(null, null, 0, 0);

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
                "LATE: why");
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
                List.of()));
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
        assertThat(judge(FRESH, 0, PLAIN, new Status.Instance("old", "host", List.of(1), 0, null))
                        .allIsWell())
                .isTrue();
        assertThat(judge(FRESH, 0, PLAIN, new Status.Instance("two", "host", List.of(1), 0, Map.of("beams", "1")))
                        .problems())
                .singleElement()
                .asString()
                .contains("differ in beams");
    }
}
