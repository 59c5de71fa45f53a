package io.wpcs.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.audit.Audit;
import io.wpcs.audit.Report;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.Instances;
import io.wpcs.cluster.TopicOptions;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.SettingRange;
import io.wpcs.records.Limits;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.testing.TestKafka;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;

/** Topics of their own on the shared broker, with real schedulers in this process and the audit as the judge. */
public final class TestDeployment implements AutoCloseable {

    /** No round closes for want of reports. */
    private static final RoundRules RULES =
            new RoundRules(AppliedSettings.DEFAULT, 200, 3_600_000, 5000, SettingRange.DAY_MS, Limits.DEFAULT);

    public final TestKafka kafka = TestKafka.shared();
    public final Cluster cluster = Cluster.at(kafka.bootstrapServers());
    public final Topics topics = new Topics(TestKafka.uniquePrefix());
    public final String groupId = topics.prefix() + "scheduler";

    private final PipelineConfig config;
    private final List<Pipeline> schedulers = new ArrayList<>();

    public TestDeployment(int partitions) {
        PipelineConfig usual = PipelineConfig.of(cluster, topics);
        TopicSetup setup = new TopicSetup(cluster, topics, partitions, TopicSetup.AUTOMATIC, TopicOptions.DEFAULT);
        config = new PipelineConfig(
                setup, groupId, RULES, usual.codecs(), usual.planner(), usual.settings(), usual.capacity());
        setup.ensure();
    }

    public Deployment ofGroup(String group) {
        return new Deployment(cluster, topics, group, config.codecs());
    }

    public void awaitEmptyGroup() {
        try (Admin admin = kafka.admin()) {
            Instances instances = new Instances(cluster, admin, groupId, topics.feedback());
            TestKafka.until(() -> instances.group().instances().isEmpty());
        }
    }

    public Pipeline start() {
        Pipeline scheduler = Pipeline.start(config, new SimpleMeterRegistry());
        schedulers.add(scheduler);
        return scheduler;
    }

    public <T extends SpecificRecord> List<T> read(String topic, Class<T> type) {
        RecordReader<T> reader = config.codecs().reader(type);
        return kafka.read(topic).stream()
                .map(record -> reader.read(record.value()))
                .toList();
    }

    /** The counts of an audit that has certified every round, or found it to keep the closed loop's rules. */
    public Map<String, Long> verified() {
        Report report = Audit.run(cluster, topics, groupId, config.codecs());
        Map<String, Long> tally = report.tally().stream()
                .filter(row -> row.get(1).matches("\\d+"))
                .collect(Collectors.toMap(row -> row.get(0).strip(), row -> Long.valueOf(row.get(1))));
        assertThat(report.isClean()).as("%s", report.findings()).isTrue();
        assertThat(tally.get("certified") + tally.getOrDefault("closed loop", 0L))
                .as("%s", tally)
                .isEqualTo(tally.get("Rounds"));
        return tally;
    }

    @Override
    public void close() {
        schedulers.forEach(Pipeline::close);
    }
}
