package io.wpcs.app.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.testing.Run;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AccessPointAndStatusTest {
    @AutoClose
    private final OperatedSite site = new OperatedSite();

    private String own(String id) {
        return site.json("access-point", "unset", id, "fixedRatio")
                .get("settings")
                .toString();
    }

    @Test
    void setMergesWithTheLastGoodRecordAndWritesNothingIfAKeyIsWrong() {
        site.send(site.topics.accessPoints(), "dock", "{\"roundOffsetMs\":500,\"powerBudget\":1}");
        site.send(site.topics.accessPoints(), "dock", "{\"powerBudget\":-1}");

        assertThat(site.run("access-point", "set", "dock", "beams=1", "powerBudget=-2")
                        .refusal())
                .contains("powerBudget");
        assertThat(site.run("access-point", "set", "dock", "beams=1.5").refusal())
                .contains("whole number");
        assertThat(site.run("access-point", "set", "dock", "powerBudgt=2").refusal())
                .contains("did you mean 'powerBudget'");
        assertThat(site.run("access-point", "set", "dock", "graceMs=2").refusal())
                .contains("no setting 'graceMs'");
        assertThat(site.run("access-point", "set", "dock", "beams=1", "BEAMS=2").refusal())
                .contains("twice");
        assertThat(site.kafka.read(site.topics.accessPoints())).hasSize(2);

        Run set = site.run("access-point", "set", "dock", "power-budget=3", "policy=FIXED_RATIO");
        assertThat(set.err()).contains("'dock' has never reported", "newest record is ignored");
        assertThat(set.result()).containsPattern("powerBudget +3 +1").containsPattern("roundOffsetMs +500 +the same");
        assertThat(own("dock")).isEqualTo("{\"powerBudget\":3.0,\"policy\":\"fixed-ratio\",\"roundOffsetMs\":500}");

        site.run("access-point", "unset", "dock", "policy", "powerBudget").result();
        assertThat(own("dock")).isEqualTo("{\"roundOffsetMs\":500}");
        assertThat(site.run("access-point", "remove", "dokk").refusal()).contains("did you mean 'dock'");
        site.run("access-point", "remove", "dock").result();
        assertThat(site.run("access-point", "list").result()).startsWith("No access point");
    }

    @Test
    void aRunningSchedulerTakesTheSettingsAndTellsItsOwn() {
        assertThat(site.run("status"))
                .matches(run -> run.exitCode() == 1 && run.out().contains("No scheduler is running"));
        site.start(0.25);
        site.run("access-point", "set", "dock", "energyPrice=0.3").result();
        site.sendRound("dock", 0, "plain", Map.of("w", -30.0));
        site.sendRound("gate", 0, "plain", Map.of("w", -30.0));

        assertThat(site.awaitRounds(2))
                .extracting(round -> round.getSettings().getEnergyPrice())
                .containsExactlyInAnyOrder(0.3, 0.6);
        Run get = site.run("access-point", "get", "dock");
        assertThat(get.err()).isEmpty();
        assertThat(get.result())
                .containsPattern("energyPrice +0.3 +access point")
                .containsPattern("powerBudget +0.25 +scheduler")
                .containsPattern("taskTime +1 +default");
        assertThat(site.run("access-point", "list").result())
                .containsPattern("dock .* energyPrice=0.3")
                .containsPattern("gate .*ago +1 +1 +-");
        assertThat(site.run("status").result())
                .contains("0-1", "powerBudget=0.25", "2 rounds of 2 access points")
                .endsWith("All is well.\n");

        site.send(site.topics.accessPoints(), "dock", "{\"energyPrice\":\"high\"}");
        site.send(site.topics.profiles(), "watch", "{\"sensingRate\":-1}");
        Run status = site.run("status");
        assertThat(status.exitCode()).isOne();
        assertThat(status.out())
                .contains("(access point dock)", "(profile watch)")
                .endsWith("Not well: 2 problems.\n");
        assertThat(site.json("status").get("ok").asBoolean(true)).isFalse();
    }

    @Test
    void aProfileThatItsTopicHasLostIsNamedUntilItIsSetAgain() {
        site.send(site.topics.profiles(), "band", null);
        site.start(0.1);
        site.sendRound("dock", 0, "plain", Map.of("w", -30.0));
        site.awaitRounds(1);
        site.close();
        site.empty(site.topics.profiles());
        site.start(0.1);
        site.sendRound("dock", 1, "plain", Map.of("w", -30.0));
        site.awaitRounds(2);

        assertThat(site.run("status").out()).contains("profiles topic has lost 'plain'");
        assertThat(site.run("profile", "list").err()).contains("has lost profile 'plain'");
        assertThat(site.run("profile", "set", "plain", "radioPower=0.001").result())
                .contains("sensingRate", "radioPower");
        assertThat(site.run("status").out()).doesNotContain("has lost");
    }

    @Test
    void setKeepsWhatTheSchedulerRemembersOnceTheTopicHasLostIt() {
        site.run("access-point", "set", "dock", "energyPrice=0.3").result();
        site.start(0.1);
        site.sendRound("dock", 0, "plain", Map.of("w", -30.0));
        site.awaitRounds(1);
        site.close();
        site.empty(site.topics.accessPoints());
        assertThat(site.run("access-point", "list").result()).contains("energyPrice=0.3");
        site.send(site.topics.accessPoints(), "dock", "junk");

        assertThat(site.json("access-point", "set", "dock", "beams=1").get("settings"))
                .hasToString("{\"energyPrice\":0.3,\"beams\":1}");
    }
}
