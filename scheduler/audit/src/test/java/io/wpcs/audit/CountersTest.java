package io.wpcs.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.wpcs.planner.Memory;
import io.wpcs.planner.loop.SensorMemories;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Delivered bits against the reports' counters, through whole audits. */
class CountersTest {
    @AutoClose
    private final Stage stage = new Stage();

    private final LoopRounds rounds = new LoopRounds(1);

    /** Lost reports, a restarted counter, reports with none, a long silence and a lost memory. */
    private List<Solved> history() {
        List<Solved> history = new ArrayList<>(rounds.next(2));
        history.add(rounds.next(reports -> reports.remove(3)));
        history.add(rounds.next(reports -> reports.get(5).setDeliveredBits(70.0)));
        history.add(rounds.next(reports -> reports.forEach(report -> report.setDeliveredBits(null))));
        history.addAll(rounds.next(1));
        for (int silent = 0; silent < 4; silent++) {
            history.add(rounds.next(reports -> reports.remove(7)));
        }
        history.addAll(rounds.next(1));
        rounds.memory = new Memory(SensorMemories.LOST);
        history.addAll(rounds.next(2));
        return history;
    }

    private Report audit(List<Solved> history) {
        history.forEach(round -> stage.decide(stage.feed(round)));
        return stage.audit();
    }

    @Test
    void anHonestHistoryPassesAlsoWhenItsStartHasExpired() {
        List<Solved> history = history();

        Report whole = audit(history);
        stage.expire(stage.topics.feedback(), Stage.HOME, LoopRounds.SENSORS + 1);

        assertThat(whole.violations()).isEmpty();
        assertThat(whole.tally()).contains(List.of("  closed loop", "" + history.size()));
        assertThat(stage.audit().violations()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 2e7", "1, 6601", "1, 6599", "1, ", "2, 6600", "3, 6900", "4, 0", "10, 5899", "12, 0"})
    void catchesAFalseSum(int round, Double deliveredBits) {
        List<Solved> history = history();
        history.get(round).telemetry().setDeliveredBits(deliveredBits);

        Report report = audit(history);

        assertThat(report.violations()).containsExactly(entry(Violation.MISREPORTED, 1L));
        assertThat(report.findings()).anyMatch(line -> line.contains("deliveredBits is given as"));
    }
}
