package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class CapacityTest {
    @RegisterExtension
    final Site site = new Site();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void workersShareThePartitionsAndDecideEachRoundOnce(boolean staticMembers) {
        if (staticMembers) {
            site.property("group.instance.id", "host");
        }
        Pipeline pipeline = site.capacity(2, Capacity.DEFAULT.warmUpMs()).start();
        TestKafka.until(() -> pipeline.ready() && members().equals(List.of(1, 1)));
        IntStream.range(0, 8).forEach(accessPoint -> site.sendRound("ap" + accessPoint, 0));

        assertThat(site.telemetry(8))
                .hasSize(8)
                .extracting(RewardTelemetry::getPartition)
                .contains(0, 1);
        assertThat(site.count("wpcs.partitions")).isEqualTo(Site.PARTITIONS);
        site.assertVerifyAccepts();
    }

    /** The rounds close at one instant, which takes many steps; and they are enough for the second to rehearse on. */
    @Test
    void anInstanceThatWarmsUpOnABusyDeploymentWritesNothingOfItAndWaitsForNoOpenTransaction() {
        site.partitions(1).capacity(1, 8000).createTopics();
        site.kafka.send(IntStream.range(0, 60_000)
                .mapToObj(report -> site.report("ap" + report % 600, "s" + report / 600, Site.PAST, null))
                .toList());
        Pipeline first = site.idleTimeoutMs(5000).start();
        site.telemetry(600);
        Pipeline second;
        try (KafkaProducer<byte[], byte[]> dead = site.kafka.producer(Map.of("transactional.id", site.groupId()))) {
            dead.initTransactions();
            dead.beginTransaction();
            TestKafka.get(dead.send(site.report("ap", "s", Site.PAST, null)));
            second = site.start();
            TestKafka.until(() -> members().size() == 2);
            dead.abortTransaction();
        }
        first.close();
        TestKafka.until(second::ready);

        assertThat(site.notes()).anyMatch(line -> line.matches("Warmed up on [1-9]\\d* rounds"));
        assertThat(site.telemetry(600)).hasSize(600).allMatch(round -> round.getSensors() == 100);
        site.assertVerifyAccepts();
    }

    @Test
    void aRoundIsSplitToFitATopicThatTakesOnlySmallRecords() {
        site.topicConfig("decisions:max.message.bytes=20000,state:max.message.bytes=20000")
                .start();
        site.kafka.send(IntStream.range(0, 3000)
                .mapToObj(sensor -> site.report("ap", "s" + sensor, Site.PAST, 3000))
                .toList());

        assertThat(site.telemetry(1))
                .singleElement()
                .extracting(RewardTelemetry::getSensors)
                .isEqualTo(3000);
        assertThat(site.decisions(1)).hasSizeGreaterThan(10);
        site.assertVerifyAccepts();
    }

    /** How many partitions each has. */
    private List<Integer> members() {
        return site
                .admin(admin ->
                        admin.describeConsumerGroups(List.of(site.groupId())).all())
                .values()
                .stream()
                .flatMap(group -> group.members().stream())
                .map(member -> member.assignment().topicPartitions().size())
                .toList();
    }
}
