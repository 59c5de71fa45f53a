package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.records.RoundRules;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiveSettingsTest {
    private final OnePartition partition = new OnePartition();

    @Test
    void settingsApplyFromTheNextRoundUntilATombstone() {
        partition.report("a", 100);
        partition.settings("ap", "{\"powerBudget\":0.001,\"policy\":\"no-compression\"}");
        partition.report("a", 2100);
        partition.settings("ap", null);
        partition.report("a", 4100);
        partition.tick(7000);

        assertThat(partition.decided)
                .extracting(
                        round -> round.getSettings().getPowerBudget(),
                        round -> round.getSettings().getPolicy())
                .containsExactly(tuple(0.1, "optimal"), tuple(0.001, "no-compression"), tuple(0.1, "optimal"));
        assertThat(partition.decisions().get(1).getAllocations().get(0).getCompressionRatio())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"powerBudget":-1}        | powerBudget
            {"powerBudget":NaN}       | powerBudget
            {"powerBuget":1}          | did you mean powerBudget
            {"policy":"greedy"}       | policy
            {"roundLengthMs":0}       | roundLengthMs
            {"accessPointId":"other"} | differs from the key
            nonsense                  | JSON
            """)
    void aBadRecordIsReportedAndLeavesTheLastGoodOne(String json, String words) {
        partition.settings("ap", "{\"powerBudget\":0.001}");

        assertThat(partition.settings("ap", json).orElseThrow()).contains(words);
        partition.report("ap", "a", 100, 100, 1);

        assertThat(partition.last().getSettings().getPowerBudget()).isEqualTo(0.001);
    }

    @Test
    void theLastGoodSettingsOutliveTheirCompaction() {
        partition.settings("ap", "{\"powerBudget\":0.001,\"maxBeamPower\":Infinity}");
        partition.report("ap", "a", 100, 100, 1);

        partition.restart();
        partition.settings("ap", "nonsense");
        partition.report("ap", "a", 2100, 2100, 1);

        assertThat(partition.last().getSettings().getPowerBudget()).isEqualTo(0.001);
        assertThat(partition.last().getSettings().getMaxBeamPower()).isNull();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void removedSettingsStayRemovedOnceTheirTombstoneIsGone(boolean whileARoundIsOpen) {
        partition.settings("ap", "{\"powerBudget\":3}");
        partition.report("a", 100);
        partition.tick(whileARoundIsOpen ? 200 : 3000);
        partition.settings("ap", null);
        partition.tick(whileARoundIsOpen ? 300 : 3100);
        partition.tick(4000);

        partition.restart();
        partition.report("ap", "a", 4100, 4100, 1);

        assertThat(partition.decided)
                .extracting(round -> round.getSettings().getPowerBudget())
                .containsExactly(3.0, 0.1);
    }

    @Test
    void theBudgetHoldsWhenTheSchedulersSettingsNoLongerFitAClosedLoop() {
        partition.restart(RoundRules.DEFAULT.withDefaults(AppliedSettings.of(Map.of("beams", 1))));
        String own = "{\"powerBudget\":0.001,\"horizonMs\":60000}";
        partition.settings("ap", own);
        String report = Fixtures.feedback("ap", "a", T0 + 100, 1).toString();
        partition.profile("band", "{\"storage\":0.001}");
        partition.send(report.replaceFirst("\\{", "{\"profile\":\"band\",").getBytes(UTF_8), 100);

        partition.restart(RoundRules.DEFAULT);
        assertThat(partition.settings("ap", own).orElseThrow()).contains("horizonMs needs beams");
        partition.report("ap", "a", 2100, 2100, 1);

        assertThat(partition.decided)
                .hasSize(2)
                .allMatch(round -> round.getSettings().getPowerBudget() == 0.001);
    }

    @Test
    void anAccessPointIsSilentAfterAMinuteAndFiveRoundsUnlessItIsOff() {
        partition.settings("slow", "{\"roundLengthMs\":20000}");
        List.of("ap", "slow", "off").forEach(id -> partition.report(id, "a", 100, 100, 1));
        partition.tick(1000);
        partition.beamsOff("off");

        assertThat(partition.silentAt(60_000)).isZero();
        assertThat(partition.silentAt(99_000)).isOne();
        assertThat(partition.silentAt(101_000)).isEqualTo(2);
    }

    @Test
    void aChangedGridNeverOverlapsAnEarlierRound() {
        partition.report("a", 100);
        partition.settings("ap", "{\"roundLengthMs\":5000,\"roundOffsetMs\":500}");
        partition.report("a", 2100);
        partition.report("a", 5600);
        partition.tick(20_000);

        assertThat(partition.decided)
                .extracting(
                        round -> round.getRoundStart().toEpochMilli() - T0,
                        round -> round.getRoundEnd().toEpochMilli() - T0)
                .containsExactly(tuple(0L, 2000L), tuple(2000L, 5500L), tuple(5500L, 10_500L));
    }
}
