package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.broker.EmbeddedBroker;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.TopicOptions;
import io.wpcs.testing.TestKafka;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The topics that wpcs creates, on a cluster with a policy such as hosted ones have. */
@Execution(ExecutionMode.CONCURRENT)
class TopicCreationTest {
    private static final long LEAST_SEGMENT = 50 << 20;
    private static EmbeddedBroker broker;

    @RegisterExtension
    final Site site = new Site(TestKafka.at(broker.bootstrapServers()));

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.temporary(
                Map.of("create.topic.policy.class.name", Policy.class.getName(), "log.cleanup.policy", "compact"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void onlyTheOptionalConfigsThatThePolicyRefusesAreLeftOut() {
        site.start();

        assertThat(site.budgetOf("ap", 0)).isEqualTo(0.1);
        assertThat(site.warning("Created " + site.topics.state())).contains("without {segment.bytes=2097152}");
        assertThat(site.warning("Created " + site.topics.feedback())).contains("without {segment.ms=");
        assertThat(site.config(site.topics.state(), "message.timestamp.type")).isEqualTo("LogAppendTime");
        for (String stream : List.of(site.topics.feedback(), site.topics.decisions(), site.topics.rejected())) {
            assertThat(site.config(stream, "cleanup.policy")).isEqualTo("delete");
            assertThat(site.config(stream, "retention.ms")).isEqualTo("86400000");
            assertThat(site.config(stream, "retention.bytes")).isEqualTo("2147483648");
            assertThat(site.config(stream, "compression.type")).isEqualTo("producer");
        }
        assertThat(site.config(site.topics.state(), "retention.bytes")).isEqualTo("-1");
    }

    @Test
    void theUsersConfigsAreSetAndCompressedOutputCanBeRead() {
        site.options(new TopicOptions(-1, TopicOptions.DEFAULT.retentionBytes(), "zstd", Map.of()))
                .topicConfig("segment.bytes=60000000, state:segment.bytes=70000000")
                .start();

        assertThat(site.budgetOf("ap", 0)).isEqualTo(0.1);
        assertThat(site.config(site.topics.profiles(), "segment.bytes")).isEqualTo("60000000");
        assertThat(site.config(site.topics.state(), "segment.bytes")).isEqualTo("70000000");
        assertThat(site.config(site.topics.telemetry(), "retention.ms")).isEqualTo("-1");
        assertThat(site.config(site.topics.feedback(), "compression.type")).isEqualTo("zstd");
        assertThat(site.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "state:segment.bytes=2000000, state, segment.bytes",
        "decisions:retention.days=2, decisions, retention.days"
    })
    void aUsersConfigThatIsRefusedIsNeverDropped(String config, String topic, String words) {
        assertThatThrownBy(site.topicConfig(config)::start)
                .isInstanceOf(ClusterException.class)
                .hasMessageContainingAll("refuses to create " + site.topics.prefix() + topic, words, "topicConfig");
    }

    @Test
    void existingTopicsAreLeftAloneAndUnmetWishesAreNamed() {
        site.createTopics();

        site.partitions(12)
                .replicas(3)
                .options(new TopicOptions(5000, TopicOptions.DEFAULT.retentionBytes(), "none", Map.of()))
                .start();

        assertThat(site.warning("partitions is 12")).contains("exists with 2", "wpcs repartition --partitions 12");
        assertThat(site.warning("replicationFactor is 3")).contains(site.topics.feedback() + " has 1");
        assertThat(site.warning("retention.ms=5000")).contains("exists with 86400000");
        assertThat(site.config(site.topics.feedback(), "retention.ms")).isEqualTo("86400000");
    }

    /** Names the config in one of its refusals, and not in the other. */
    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            if (request.topic().startsWith("__")) {
                return;
            }
            String segment = request.configs().get("segment.bytes");
            if (segment != null && Long.parseLong(segment) < LEAST_SEGMENT) {
                throw new PolicyViolationException("segment.bytes must be at least " + LEAST_SEGMENT);
            }
            if (request.configs().containsKey("segment.ms")) {
                throw new PolicyViolationException("not allowed here");
            }
        }

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }
}
