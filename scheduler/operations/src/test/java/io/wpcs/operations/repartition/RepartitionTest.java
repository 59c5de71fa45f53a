package io.wpcs.operations.repartition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.KeyPartition;
import io.wpcs.operations.TestDeployment;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.testing.TestKafka;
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

        gateways = new Gateways(deployment, partitions);
        gateways.send(3);
        gateways.schedule();
        gateways.send(2);
    }

    @Test
    void growsTwiceWhileGatewaysSend() {
        stopAfterWork(6);

        Summary first = repartition(12);
        gateways.halfNotice(12);
        gateways.send(4);
        gateways.schedule();
        gateways.send(2);
        Summary second = repartition(18);
        gateways.halfNotice(18);
        gateways.send(3);

        assertThat(first.topics())
                .extracting("topic", "before", "now")
                .contains(tuple(deployment.topics.feedback(), 6, 12), tuple(deployment.topics.decisions(), 6, 6));
        assertThat((long) first.movedAccessPoints()).isEqualTo(moved(6, 12)).isPositive();
        assertThat((long) first.forwardedReports()).isEqualTo(moved(6, 12));
        assertThat((long) second.movedAccessPoints()).isEqualTo(moved(12, 18));
        assertThat(second.topics().get(0).now()).isEqualTo(18);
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

        assertThat(repartition(5).changed()).isFalse();
        gateways.assertAllDecided();
    }

    @Test
    void refusesToShrinkOrToRunBesideASchedulerAndOneThatStartsMeanwhileDoesNoHarm() {
        stopAfterWork(2);
        assertRefused(deployment.groupId, 1, "cannot remove");
        assertRefused("other", 3, "that groupId");
        try (Pipeline running = deployment.start()) {
            TestKafka.until(running::ready);
            assertRefused(deployment.groupId, 3, "stop every scheduler");
        }
        deployment.awaitEmptyGroup();
        assertThat(repartition(2).changed()).isFalse();

        AtomicReference<Pipeline> early = new AtomicReference<>();
        try {
            repartition(3, step -> {
                if (step == Step.CHECKED) {
                    early.set(deployment.start());
                    TestKafka.until(early.get()::ready);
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

        repartition(4);
        gateways.assertAllDecided();
    }

    @ParameterizedTest
    @ValueSource(strings = {"feedback", "feedback state decisions telemetry rejected access-points profiles"})
    void rescuesPartitionsAddedByHand(String topics) {
        stopAfterWork(2);
        try (Admin admin = deployment.kafka.admin()) {
            for (String topic : topics.split(" ")) {
                new TopicGrowth(deployment.cluster, admin, deployment.topics.prefix() + topic, 0, 3).apply();
            }
        }
        gateways.halfNotice(3);
        gateways.send(6);
        assertThat(schedulersRefusal()).contains("wpcs repartition --partitions 3");

        repartition(3);

        gateways.assertAllDecided();
    }

    private Summary repartition(int count) {
        return repartition(count, step -> {});
    }

    private Summary repartition(int count, Consumer<Step> progress) {
        return Repartition.run(deployment.ofGroup(deployment.groupId), count, progress);
    }

    private String schedulersRefusal() {
        try (Pipeline scheduler = deployment.start()) {
            TestKafka.until(() -> !scheduler.live());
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

    private void assertRefused(String group, int count, String words) {
        assertThatThrownBy(() -> Repartition.run(deployment.ofGroup(group), count, step -> {}))
                .isInstanceOf(ClusterException.class)
                .message()
                .hasLineCount(1)
                .contains(words);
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
