package io.wpcs.operations.repartition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.testing.ReferenceRound;
import io.wpcs.app.testing.Run;
import io.wpcs.audit.TestDeployment;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.KeyPartition;
import io.wpcs.pipeline.kafka.Pipeline;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepartitionTest {
    @AutoClose
    private TestDeployment deployment;

    private Gateways gateways;

    /** Leaves one round decided, one open, and the rest of that and a third in the backlog. */
    private void stopAfterWork(int partitions) {
        deployment = new TestDeployment(partitions);
        deployment.set("idleTimeoutMs", 3_600_000);
        gateways = new Gateways(deployment, partitions);
        gateways.send(3);
        gateways.schedule();
        gateways.send(2);
    }

    @Test
    void growsTwiceWhileGatewaysSend() {
        stopAfterWork(6);

        Run first = deployment.run("repartition", "--partitions", 12);
        gateways.halfNotice(12);
        gateways.send(4);
        gateways.schedule();
        gateways.send(2);
        Run second = deployment.run("repartition", "--partitions", 18, "--format", "json");
        gateways.halfNotice(18);
        gateways.send(3);

        assertThat(first.result()).containsPattern("feedback +6 +12").containsPattern("decisions +6 +6");
        assertThat(first.tally("moved")).isEqualTo(moved(6, 12)).isPositive();
        assertThat(first.tally("Reports forwarded from open rounds")).isEqualTo(moved(6, 12));
        JsonNode json = ReferenceRound.parseLines(second.result()).get(0);
        assertThat(json.get("movedAccessPoints").asLong()).isEqualTo(moved(12, 18));
        assertThat(json.at("/topics/0/now").asInt()).isEqualTo(18);
        gateways.assertAllDecided();
        gateways.assertDecisionsInOrder();
    }

    @Test
    void killedAfterEveryStepItIsRunAgainAndNoSchedulerStartsMeanwhile() {
        stopAfterWork(2);

        for (Step fatal : Step.values()) {
            assertThatThrownBy(() -> repartition(5, step -> {
                        if (step == fatal) {
                            throw new Killed();
                        }
                    }))
                    .isInstanceOf(Killed.class);
            if (fatal == Step.FEEDBACK_TOPIC_GROWN) {
                gateways.halfNotice(5);
            }
            gateways.send(1);
            // After REPORTS_WRITTEN it is the next run, and not a scheduler, that finds the transaction open.
            if (!List.of(Step.CHECKED, Step.REPORTS_WRITTEN, Step.COMMITTED).contains(fatal)) {
                assertThat(schedulersRefusal()).as("after %s", fatal).contains("wpcs repartition --partitions 5");
            }
        }

        assertThat(deployment.run("repartition", "--partitions", 5).result()).contains("Nothing to do");
        gateways.assertAllDecided();
    }

    @Test
    void refusesToShrinkOrToRunBesideASchedulerAndOneThatStartsMeanwhileDoesNoHarm() {
        stopAfterWork(2);
        assertRefused(deployment.run("repartition", "--partitions", 1), "cannot remove");
        assertRefused(deployment.run("repartition", "--partitions", 3, "--set", "groupId=other"), "that groupId");
        assertThat(deployment.run("repartition", "--partitions", 0).refusal()).contains("--partitions");
        try (Pipeline running = deployment.start()) {
            TestDeployment.until(running::ready);
            assertRefused(deployment.run("repartition", "--partitions", 3), "stop every scheduler");
        }
        deployment.awaitEmptyGroup();
        assertThat(deployment.run("repartition", "--partitions", 2).result()).contains("Nothing to do");

        AtomicReference<Pipeline> early = new AtomicReference<>();
        try {
            repartition(3, step -> {
                if (step == Step.CHECKED) {
                    early.set(deployment.start());
                    TestDeployment.until(early.get()::ready);
                    gateways.send(2);
                }
            });
        } catch (ClusterException e) {
            // Unless the scheduler has noticed the new partitions, and left, by then.
            assertThat(e).hasMessageContaining("run this again");
        }
        early.get().close();
        deployment.awaitEmptyGroup();
        assertThatThrownBy(() -> repartition(4, step -> {
                    if (step == Step.STATE_WRITTEN) {
                        assertThat(schedulersRefusal()).contains("wpcs repartition");
                    }
                }))
                .hasMessageContaining("has started meanwhile");

        deployment.run("repartition", "--partitions", 4).result();
        gateways.assertAllDecided();
    }

    @ParameterizedTest
    @ValueSource(strings = {"feedback", "feedback state decisions telemetry rejected access-points profiles"})
    void rescuesPartitionsAddedByHand(String topics) {
        stopAfterWork(2);
        try (Admin admin = deployment.kafka.admin()) {
            for (String topic : topics.split(" ")) {
                new TopicGrowth(deployment.settings().cluster(), admin, deployment.topics.prefix() + topic, 0, 3)
                        .apply();
            }
        }
        gateways.halfNotice(3);
        gateways.send(6);
        assertThat(schedulersRefusal()).contains("wpcs repartition --partitions 3");

        deployment.run("repartition", "--partitions", 3).result();

        gateways.assertAllDecided();
    }

    private void repartition(int count, Consumer<Step> progress) {
        Settings settings = deployment.settings();
        Repartition.run(settings.deployment(), count, progress);
    }

    private String schedulersRefusal() {
        try (Pipeline scheduler = deployment.start()) {
            TestDeployment.until(() -> !scheduler.live());
            return scheduler
                    .ended()
                    .handle((done, failure) -> failure.getCause().getMessage())
                    .toCompletableFuture()
                    .join();
        } catch (ClusterException e) {
            return e.getMessage();
        } finally {
            deployment.awaitEmptyGroup();
        }
    }

    private static void assertRefused(Run run, String words) {
        assertThat(run.exitCode()).as(run::toString).isOne();
        assertThat(run.err()).hasLineCount(1).contains(words);
    }

    private static long moved(int from, int to) {
        return IntStream.range(0, Gateways.COUNT)
                .mapToObj(Gateways::id)
                .filter(id -> KeyPartition.of(id, from) != KeyPartition.of(id, to))
                .count();
    }

    /** Nothing catches it, and the transaction is left open, as after {@code kill -9}. */
    private static final class Killed extends Error {
        private static final long serialVersionUID = 1L;
    }
}
