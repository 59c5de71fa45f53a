package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wpcs.cluster.ClusterException;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewPartitions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What operators do to topics and groups: the scheduler goes on exactly once, or refuses and says what to do. */
@Execution(ExecutionMode.CONCURRENT)
class ChangedTopicsTest {
    private static final Map<String, String> STAMPED = Map.of("message.timestamp.type", "LogAppendTime");

    @RegisterExtension
    final Site site = new Site();

    @Test
    void aFeedbackTopicWithoutLogAppendTimeIsRefusedWithTheCure() {
        site.kafka.createTopic(site.topics.feedback(), 1, Map.of());

        assertStartIsRefused("--add-config message.timestamp.type=LogAppendTime");
    }

    @Test
    void aStateTopicThatMayExpireIsRefusedWithTheCure() {
        site.kafka.createTopic(site.topics.state(), Site.PARTITIONS, Map.of("cleanup.policy", "compact,delete"));

        assertStartIsRefused("--add-config cleanup.policy=compact");
    }

    @ParameterizedTest
    @ValueSource(strings = {"compact", "compact,delete"})
    void aCompactedFeedbackTopicIsRefused(String policy) {
        site.kafka.createTopic(
                site.topics.feedback(), 1, Map.of("message.timestamp.type", "LogAppendTime", "cleanup.policy", policy));

        assertStartIsRefused("--add-config cleanup.policy=delete");
    }

    @ParameterizedTest
    @CsvSource({
        "feedback, cleanup.policy, compact",
        "feedback, message.timestamp.type, CreateTime",
        "state, cleanup.policy, delete",
        "access-points, cleanup.policy, delete",
        "profiles, cleanup.policy, delete",
        "rejected, cleanup.policy, compact"
    })
    void aConfigThatIsRefusedAtTheStartEndsARunningScheduler(String topic, String key, String value) {
        Pipeline pipeline = site.start();
        TestKafka.until(pipeline::ready);

        site.configure(site.topics.prefix() + topic, key, value);

        assertThat(Site.refusalOf(pipeline)).contains(topic + " has " + key + "=" + value, "kafka-configs.sh");
    }

    @Test
    void changedOutputsAreWarnedOfAndDecidingGoesOn() {
        TestKafka.until(site.start()::ready);

        site.configure(site.topics.decisions(), "cleanup.policy", "compact");
        addPartitions(site.topics.rejected());
        site.warning("decisions has cleanup.policy=compact");
        site.warning("rejected has gone from 2 to 4 partitions");
        site.delete(site.topics.telemetry());
        site.warning("telemetry was deleted");
        site.configure(site.topics.decisions(), "max.message.bytes", "50000");
        site.warning("decisions has max.message.bytes=50000");
        site.sendRound("ap", 0);

        assertThat(site.telemetry(1)).hasSize(1);
        assertThat(site.warnings())
                .filteredOn(line -> line.contains("cleanup.policy"))
                .hasSize(1);
    }

    @Test
    void aStateTopicDeletedUnderARunningSchedulerEndsIt() {
        Pipeline pipeline = site.start();
        site.budgetOf("ap", 0);

        site.delete(site.topics.state());

        assertThat(Site.refusalOf(pipeline)).contains("state was lost");
    }

    @Test
    void aFeedbackTopicDeletedUnderARunningSchedulerIsReportedAndReadFromItsStart() {
        site.start();
        site.budgetOf("ap", 0);

        site.delete(site.topics.feedback());
        site.warning("was deleted and created again");
        site.sendRound("ap", 1);

        assertThat(site.telemetry(2)).extracting(RewardTelemetry::getWarmStart).containsExactly(false, true);
    }

    @Test
    void aStateTopicWithAnotherPartitionCountIsRefused() {
        site.kafka.createTopic(site.topics.state(), 5, Map.of("cleanup.policy", "compact"));

        assertStartIsRefused("has 2 partitions but " + site.topics.state() + " has 5");
    }

    @Test
    void theStateTopicFollowsAFeedbackTopicThatExists() {
        site.kafka.createTopic(site.topics.feedback(), 3, STAMPED);

        site.start();
        site.sendRound("ap", 0);

        assertThat(site.telemetry(1)).hasSize(1);
    }

    @Test
    void expiredOffsetsRepeatAndRejectNothing() {
        decideOneRoundAndStop();
        site.admin(admin -> admin.deleteConsumerGroups(List.of(site.groupId())).all());

        site.start();
        site.sendRound("ap", 1);

        assertThat(site.telemetry(2)).extracting(RewardTelemetry::getWarmStart).containsExactly(false, true);
        assertThat(site.rejections(0)).isEmpty();
    }

    @Test
    void aRunningSchedulerEndsWhenPartitionsAreAdded() {
        Pipeline pipeline = site.property("metadata.max.age.ms", "200").start();
        TestKafka.until(pipeline::ready);

        addPartitions(site.topics.feedback());

        assertThat(Site.refusalOf(pipeline))
                .contains("decided twice", "again with 2 partitions", "wpcs repartition --partitions 4");
    }

    @Test
    void addingPartitionsToTheStateTopicTooDoesNotHideTheChange() {
        decideOneRoundAndStop();
        addPartitions(site.topics.feedback());
        addPartitions(site.topics.state());

        assertThat(Site.refusalOf(site.start()))
                .contains("written for 2 partitions but there are now 4", "wpcs repartition --partitions 4");
    }

    @Test
    void aFeedbackTopicCreatedAgainIsReadFromItsStart() {
        decideOneRoundAndStop();
        site.delete(site.topics.feedback());

        site.start();
        site.sendRound("ap", 0);
        site.sendRound("ap", 1);

        assertThat(site.telemetry(2)).extracting(RewardTelemetry::getWarmStart).containsExactly(false, true);
        assertThat(site.rejections(1)).extracting(RejectedFeedback::getReason).containsExactly(RejectionReason.LATE);
    }

    @Test
    void lostStateIsRefusedWithOrWithoutTheGroupsOffsets() {
        decideOneRoundAndStop();
        site.delete(site.topics.state());

        assertThat(Site.refusalOf(site.start())).contains("is behind the offsets", "state was lost");
        assertThat(Site.refusalOf(site.group(site.groupId() + "-new").start()))
                .contains("holds decisions", "state was lost");
        assertThat(site.telemetry(1)).hasSize(1);
    }

    @Test
    void aSecondGroupOnTheSameTopicsIsRefused() {
        site.start();
        site.sendRound("ap", 0);
        site.telemetry(1);
        String running = site.groupId();

        assertThat(Site.refusalOf(site.group(running + "-rival").start()))
                .contains("group " + running + " is already scheduling");
    }

    private void decideOneRoundAndStop() {
        try (Pipeline pipeline = site.start()) {
            site.sendRound("ap", 0);
            site.telemetry(1);
        }
        site.awaitEmptyGroup();
    }

    private void addPartitions(String topic) {
        site.admin(admin -> admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(4)))
                .all());
        TestKafka.until(() ->
                site.admin(admin -> admin.describeTopics(List.of(topic)).allTopicNames())
                                .get(topic)
                                .partitions()
                                .size()
                        == 4);
    }

    private void assertStartIsRefused(String words) {
        assertThatExceptionOfType(ClusterException.class)
                .isThrownBy(site::start)
                .withMessageContaining(words);
    }
}
