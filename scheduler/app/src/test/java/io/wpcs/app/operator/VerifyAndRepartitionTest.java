package io.wpcs.app.operator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.KeyPartition;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.testing.ReferenceRound;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What these commands print, and their exit codes. Their work is tested in its own modules. */
class VerifyAndRepartitionTest {

    @AutoClose
    private final OperatedSite site = new OperatedSite();

    private void decideARound() {
        site.start(0.1);
        site.sendRound("ap", 0, "plain", Map.of("w", -30.0));
        site.awaitRounds(1);
    }

    @Test
    void verifyPrintsItsTallyAndThenItsVerdict() {
        decideARound();

        assertThat(site.run("verify").result().replaceAll(" +", " "))
                .startsWith("Input records 1\n used 1\n")
                .endsWith("Violations 0\n\nOK: no promise is broken.\n");
    }

    @Test
    void verifyFailsOnAViolationAndShowsItsIdAsText() {
        decideARound();
        AllocationDecision forged = Codecs.defaults()
                .reader(AllocationDecision.class)
                .read(site.kafka.read(site.topics.decisions()).get(0).value());
        forged.setAccessPointId("\u001b[2J");
        site.kafka.send(
                site.topics.decisions(),
                "ap",
                Codecs.defaults().writer(AllocationDecision.class, "").write(forged));

        Run verify = site.run("verify");

        assertThat(verify.exitCode()).isOne();
        assertThat(verify.tally("BAD_OUTPUT")).isOne();
        assertThat(verify.out()).contains("the key is not '\\u001b[2J'").doesNotContain("\u001b");
    }

    @Test
    void verifyNamesAMissingTopic() {
        assertFails(
                Run.of("verify", "-b", site.kafka.bootstrapServers(), "--set", "topicPrefix=none."),
                "has no topic none.feedback");
    }

    @Test
    void repartitionSaysWhatItMovedOrWhyItDidNot() {
        List<String> ids = IntStream.range(0, 8).mapToObj(i -> "ap-" + i).toList();
        site.startPatient();
        for (String id : ids) {
            site.sendRound(id, 0, "plain", Map.of("s", -30.0));
            site.sendReports(id, 1, "plain", Map.of("s", -30.0), 2);
        }
        site.stopAfter(2 * ids.size());
        long moved = ids.stream()
                .filter(id -> KeyPartition.of(id, 2) != KeyPartition.of(id, 4))
                .count();

        Run grown = site.run("repartition", "--partitions", "4");

        assertThat(grown.result()).containsPattern("feedback +2 +4").containsPattern("decisions +2 +2");
        assertThat(grown.tally("moved")).isEqualTo(moved).isPositive();
        assertThat(grown.tally("Reports forwarded from open rounds")).isEqualTo(moved);
        assertThat(site.run("repartition", "--partitions", "4").result()).contains("Nothing to do");
        JsonNode json = ReferenceRound.parseLines(site.run("repartition", "--partitions", "4", "--format", "json")
                        .result())
                .get(0);
        assertThat(json.get("movedAccessPoints").asLong()).isZero();
        assertThat(json.at("/topics/0/now").asInt()).isEqualTo(4);
        assertFails(site.run("repartition", "--partitions", "1"), "cannot remove");
        assertThat(site.run("repartition", "--partitions", "0").refusal()).contains("--partitions");
    }

    private static void assertFails(Run run, String words) {
        assertThat(run.exitCode()).as(run::toString).isOne();
        assertThat(run.err()).hasLineCount(1).contains(words);
    }
}
