package io.wpcs.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.KeyPartition;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.testing.ReferenceRound;
import io.wpcs.testing.TestKafka;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What these commands print, and their exit codes. Their work is tested in its own modules. */
class VerifyAndRepartitionTest {

    @RegisterExtension
    final Site site = new Site();

    @Test
    void verifyPrintsItsTallyAndThenItsVerdict() {
        site.start();
        site.budgetOf("ap", 0);

        assertThat(site.wpcs("verify").result().replaceAll(" +", " "))
                .startsWith("Input records 1\n used 1\n")
                .endsWith("Violations 0\n\nOK: no promise is broken.\n");
    }

    @Test
    void verifyFailsOnAViolationAndShowsItsIdAsText() {
        site.start();
        site.budgetOf("ap", 0);
        AllocationDecision forged = site.decisions(1).get(0);
        forged.setAccessPointId("\u001b[2J");
        site.kafka.send(
                site.topics.decisions(),
                "ap",
                Codecs.defaults().writer(AllocationDecision.class, "").write(forged));

        Run verify = site.wpcs("verify");

        assertThat(verify.exitCode()).isOne();
        assertThat(verify.tally("BAD_OUTPUT")).isOne();
        assertThat(verify.out()).contains("the key is not '\\u001b[2J'").doesNotContain("\u001b");
    }

    @Test
    void verifyNamesAMissingTopic() {
        assertFails(site.wpcs("verify"), "has no topic " + site.topics.feedback());
    }

    @Test
    void repartitionSaysWhatItMovedOrWhyItDidNot() {
        List<String> ids = IntStream.range(0, 8).mapToObj(i -> "ap-" + i).toList();
        site.set("idleTimeoutMs", 600_000).start();
        site.kafka.send(
                ids.stream().map(id -> site.report(id, "s", Site.PAST, 2)).toList());
        TestKafka.until(() -> site.handled() == ids.size());
        site.stop();
        site.awaitEmptyGroup();
        long moved = ids.stream()
                .filter(id -> KeyPartition.of(id, 2) != KeyPartition.of(id, 4))
                .count();

        Run grown = site.wpcs("repartition", "--partitions", "4");

        assertThat(grown.result()).containsPattern("feedback +2 +4").containsPattern("decisions +2 +2");
        assertThat(grown.tally("moved")).isEqualTo(moved).isPositive();
        assertThat(grown.tally("Reports forwarded from open rounds")).isEqualTo(moved);
        assertThat(site.wpcs("repartition", "--partitions", "4").result()).contains("Nothing to do");
        JsonNode json = ReferenceRound.parseLines(site.wpcs("repartition", "--partitions", "4", "--format", "json")
                        .result())
                .get(0);
        assertThat(json.get("movedAccessPoints").asLong()).isZero();
        assertThat(json.at("/topics/0/now").asInt()).isEqualTo(4);
        assertFails(site.wpcs("repartition", "--partitions", "1"), "cannot remove");
        assertThat(site.wpcs("repartition", "--partitions", "0").refusal()).contains("--partitions");
    }

    private static void assertFails(Run run, String words) {
        assertThat(run.exitCode()).as(run::toString).isOne();
        assertThat(run.err()).hasLineCount(1).contains(words);
    }
}
