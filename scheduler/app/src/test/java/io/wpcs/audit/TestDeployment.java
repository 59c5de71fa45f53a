package io.wpcs.audit;

import static io.wpcs.testing.TestKafka.PATIENCE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.Instances;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.testing.TestKafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Topics of their own on the shared broker, with real schedulers in this process and {@code verify} as the judge. */
public final class TestDeployment implements AutoCloseable {
    public final TestKafka kafka = TestKafka.shared();
    public final Topics topics = new Topics(TestKafka.uniquePrefix());
    private Settings settings;
    private final List<Pipeline> schedulers = new ArrayList<>();

    public TestDeployment(int partitions) {
        settings = Settings.defaults()
                .with("bootstrapServers", kafka.bootstrapServers())
                .with("topicPrefix", topics.prefix())
                .with("partitions", partitions);
        settings.topicSetup().ensure();
    }

    public Settings settings() {
        return settings;
    }

    /** For the schedulers that start from now on. */
    public void set(String key, Object value) {
        settings = settings.with(key, value);
    }

    public void awaitEmptyGroup() {
        try (Admin admin = kafka.admin()) {
            Instances instances = new Instances(settings.cluster(), admin, settings.groupId(), topics.feedback());
            until(() -> instances.group().instances().isEmpty());
        }
    }

    public Pipeline start() {
        Pipeline scheduler = Pipeline.start(settings.pipelineConfig(), new SimpleMeterRegistry());
        schedulers.add(scheduler);
        return scheduler;
    }

    public static ProducerRecord<byte[], byte[]> json(String topic, String key, Object value) {
        return TestKafka.record(topic, key, value.toString().getBytes(UTF_8));
    }

    /** Waits for that many, then reads all that there are. */
    public <T extends SpecificRecord> List<T> read(String topic, Class<T> type, int atLeast) {
        RecordReader<T> reader = Codecs.defaults().reader(type);
        kafka.awaitRecords(topic, atLeast);
        return kafka.read(topic).stream()
                .map(record -> reader.read(record.value()))
                .toList();
    }

    /** Runs a command on these topics. */
    public Run run(Object... arguments) {
        List<Object> words = new ArrayList<>(List.of(arguments));
        words.addAll(
                List.of("--bootstrap-servers", kafka.bootstrapServers(), "--set", "topicPrefix=" + topics.prefix()));
        return Run.of(words.toArray());
    }

    /** The result of a {@code verify} that has certified every round. */
    public Run verified() {
        Run verify = run("verify");
        assertThat(verify.exitCode()).as(verify::toString).isZero();
        assertThat(verify.tally("certified")).as(verify::toString).isEqualTo(verify.tally("Rounds"));
        return verify;
    }

    public static void until(Callable<Boolean> condition) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .until(condition);
    }

    @Override
    public void close() {
        schedulers.forEach(Pipeline::close);
    }
}
