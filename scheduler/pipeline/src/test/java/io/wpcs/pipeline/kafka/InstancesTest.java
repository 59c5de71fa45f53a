package io.wpcs.pipeline.kafka;

import static io.wpcs.pipeline.kafka.Site.PAST;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.InstanceSettings;
import io.wpcs.cluster.Instances;
import io.wpcs.testing.TestKafka;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class InstancesTest {
    @RegisterExtension
    final Site site = new Site();

    @Test
    void idleInstancesShowTheirSettingsAndWarnOfEachOthers() {
        Map<String, String> defaults = Map.of("graceMs", "200", "powerBudget", "0.1");
        site.telling(new InstanceSettings(defaults, defaults)).start();
        site.telling(new InstanceSettings(
                        Map.of("graceMs", "200", "powerBudget", "0.5", "defaultProfile", "bänd set.x=1"), defaults))
                .start();

        assertThat(site.warning("powerBudget is 0.1 here but 0.5 there"))
                .contains("defaultProfile is unset here but bänd set.x=1 there")
                .doesNotContain("graceMs");
        site.warning("powerBudget is 0.5 here but 0.1 there");
        List<Instances.Instance> instances = ask(Instances::group).instances();
        assertThat(instances)
                .extracting(Instances.Instance::settings)
                .containsExactlyInAnyOrder(
                        Optional.of(Map.of()),
                        Optional.of(Map.of("powerBudget", "0.5", "defaultProfile", "bänd set.x=1")));
        assertThat(instances).flatExtracting(Instances.Instance::partitions).containsExactlyInAnyOrder(0, 1);
    }

    @Test
    void lagCountsWaitingRecordsAndNoMarkersBehindThem() {
        site.partitions(1).createTopics();
        site.sendRound("ap", 0);
        assertThat(ask(Instances::group).instances()).isEmpty();
        assertThat(ask(Instances::progress)).containsExactly(new Instances.Progress(0, Optional.empty(), 1, 1));

        site.start();
        try (var gateway = site.kafka.producer(Map.of("transactional.id", site.groupId() + "-gateway"))) {
            gateway.initTransactions();
            gateway.beginTransaction();
            gateway.send(site.report("ap", "only", PAST + 2000, 1));
            gateway.commitTransaction();
        }
        site.telemetry(2);

        TestKafka.until(() -> ask(Instances::progress).get(0).lag() == 0);
        assertThat(ask(Instances::progress).get(0).endOffset()).isEqualTo(3);
        assertThat(site.handled()).isEqualTo(2);
    }

    @Test
    void aStaticMemberAbortsWhatItsPredecessorLeftOpen() {
        site.property("group.instance.id", "node-1").start();
        site.budgetOf("ap", 0);
        String predecessor = site.admin(admin ->
                        admin.describeConsumerGroups(List.of(site.groupId())).all())
                .get(site.groupId())
                .members()
                .iterator()
                .next()
                .clientId();
        site.stop();
        abandonATransaction(predecessor);

        site.start();

        assertThat(site.budgetOf("ap", 1)).isEqualTo(0.1);
    }

    @Test
    void soItDoesAfterAPredecessorWithARandomId() {
        site.property("group.instance.id", "node-1").createTopics();
        String predecessor = site.groupId() + "-" + UUID.randomUUID();
        try (var member = site.kafka.consumer(Map.of(
                "group.id",
                site.groupId(),
                "group.instance.id",
                "node-1",
                "client.id",
                predecessor,
                "session.timeout.ms",
                600_000))) {
            member.subscribe(List.of(site.topics.feedback()));
            while (member.assignment().isEmpty()) {
                member.poll(Duration.ofMillis(50));
            }
        }
        abandonATransaction(predecessor);

        site.start();

        assertThat(site.budgetOf("ap", 0)).isEqualTo(0.1);
    }

    /** It would stay open for longer than the test waits. */
    private void abandonATransaction(String id) {
        var producer = site.kafka.producer(Map.of("transactional.id", id, "transaction.timeout.ms", 600_000));
        producer.initTransactions();
        producer.beginTransaction();
        TestKafka.get(producer.send(TestKafka.record(site.topics.state(), "ap", new byte[0])));
        producer.close(Duration.ZERO);
    }

    private <T> T ask(Function<Instances, T> question) {
        try (Admin admin = site.kafka.admin()) {
            return question.apply(
                    new Instances(site.config().cluster(), admin, site.groupId(), site.topics.feedback()));
        }
    }
}
