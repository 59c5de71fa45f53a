package io.wpcs.app.operator;

import static io.wpcs.testing.TestKafka.until;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.testing.Run;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SlipsAndServiceTest {
    @AutoClose
    private final OperatedSite site = new OperatedSite();

    private Run set(String... idAndValues) {
        return site.run(Stream.concat(Stream.of("access-point", "set"), Stream.of(idAndValues))
                .toArray());
    }

    @Test
    void setJudgesTheClosedLoopWithTheKeysThatAreThereAndTheSchedulers() {
        assertThat(set("dock", "horizonMs=60000").refusal()).contains("horizonMs needs beams", "set beams");
        assertThat(set("dock", "minSlotTime=0.1").refusal()).contains("minSlotTime needs horizonMs");
        set("dock", "beams=1").result();
        set("dock", "horizonMs=60000").result();
        set("dock", "minSlotTime=0.1").result();
        assertThat(set("dock", "chargingTime=1.5").refusal()).contains("chargingTime", "lengthen the round");
        assertThat(site.run("access-point", "unset", "dock", "beams").refusal()).contains("horizonMs needs beams");

        site.start("beams", 2);
        site.sendRound("gate", 0, "plain", Map.of("w", -30.0));
        site.awaitRounds(1);
        until(() -> site.run("status").out().contains("beams=2"));
        set("yard", "horizonMs=60000").result();
        assertThat(site.run("status").out()).contains("0 settings records");
    }

    @Test
    void setWarnsOfSlipsAndStatusOfAnOverlap() {
        assertThat(set("dock", "defaultProfile=bnad").err()).contains("warning", "did you mean 'band'");
        assertThat(set("dock", "powerBudget=3000").err()).contains("if you meant milliwatts, write 3");
        assertThat(set("site-*", "beams=1").err()).contains("no pattern");
        assertThat(set("gate", "leadMs=1900").err()).doesNotContain("overlap");
        assertThat(set("gate", "leadMs=300").err()).contains("overlap once, for up to 600 ms");
        assertThat(set("gate", "chargingTime=2").err()).doesNotContain("overlap");

        Run overlap = set("gate", "chargingTime=5");
        assertThat(overlap.exitCode()).isZero();
        assertThat(overlap.err()).contains("warning: chargingTime (5 s) is longer than roundLengthMs (2000)");
        assertThat(site.json("status").get("problems").toString()).contains("charging overlaps at 'gate',");
    }

    @Test
    void aReportThatNamesAProfileInAnotherCaseIsToldOfIt() {
        site.start(0.1);
        site.sendRound("dock", 0, "Plain", Map.of("w", -30.0));
        site.kafka.awaitRecords(site.topics.rejected(), 1);

        assertThat(site.run("status").out()).contains("'Plain' is unknown", "did you mean 'plain'?");
    }

    @Test
    void statusIsNotWellWithNoBudgetOrWithAllBeamsOff() {
        site.start(0);
        site.sendRound("dock", 0, "plain", Map.of("w", -30.0));
        site.awaitRounds(1);
        assertThat(site.json("status").get("problems").toString()).contains("powerBudget is 0 for 'dock'");

        assertThat(site.run("beams", "off").refusal()).contains("--all");
        assertThat(site.run("beams", "off", "do*").refusal()).contains("nothing was switched");
        assertThat(site.run("beams", "off", "dokk").err()).contains("did you mean 'dock'");
        assertThat(site.run("beams", "off", "--all").result()).contains("off for all access points.", "confirmed");
        site.sendRound("dock", 1, "plain", Map.of("w", -30.0));
        site.awaitRounds(2);
        assertThat(site.json("status").get("problems"))
                .singleElement()
                .asString()
                .contains("Beams are off for all");
        assertThat(site.run("explain", "w").result()).containsSubsequence("no budget", "beams off", "'wpcs beams on'");
        assertThat(site.run("verify").tally("with beams off")).isOne();
        Run replay =
                site.run("replay", "--set", "powerBudget=0.1", "--since", OperatedSite.PAST + 2000, "--format", "json");
        assertThat(replay.err()).contains("beams were off in 1 round");
        assertThat(replay.result()).contains("\"energy").doesNotContainPattern("\"energy\\w*\":(?!0\\.0[,}])");
    }

    @Test
    void statusNamesStateThatCannotBeReadAndShowsTheRest() {
        site.start(0.1);
        site.sendRound("dock", 0, "plain", Map.of("w", -30.0));
        site.awaitRounds(1);
        site.close();
        site.send(site.topics.state(), "dock", "junk");

        Run status = site.run("status");

        assertThat(status.exitCode()).isOne();
        assertThat(status.out())
                .contains("1 round of 1 access point", "Problem: No scheduler can take over", "is not in format");
    }
}
