package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.broker.EmbeddedBroker;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an unclean election does to a log: it is shorter under a new leader epoch, and its offsets are used again. */
@Execution(ExecutionMode.CONCURRENT)
class LostTailTest {
    private final int port = Processes.freePort();

    @RegisterExtension
    final Site site = new Site(TestKafka.at("127.0.0.1:" + port)).partitions(1);

    @TempDir
    Path data;

    private EmbeddedBroker broker;

    @BeforeEach
    void startBroker() {
        broker = EmbeddedBroker.start(port, data);
    }

    @AfterEach
    void stopBroker() {
        site.stop();
        broker.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSchedulerThatWasDownUsesTheRecordsAtReusedOffsets(boolean offsetsExpired) throws IOException {
        site.start();
        site.budgetOf("ap", 0);
        long kept = Files.size(segment(site.topics.feedback()));
        site.budgetOf("ap", 1);
        site.budgetOf("ap", 2);
        site.stop();
        if (offsetsExpired) {
            site.awaitEmptyGroup();
            site.admin(
                    admin -> admin.deleteConsumerGroups(List.of(site.groupId())).all());
        }

        restartWith(Map.of(site.topics.feedback(), kept));
        IntStream.range(2, 6).forEach(round -> site.sendRound("ap", round));
        site.start();

        assertThat(site.telemetry(6)).hasSize(6);
        assertThat(site.rejections(1))
                .extracting(RejectedFeedback::getReason, RejectedFeedback::getOffset)
                .containsExactly(tuple(RejectionReason.LATE, 1L));
        site.warning("feedback-0 has lost offsets 1 to 2");
    }

    @Test
    void aRunningSchedulerSaysWhatIsLostAndReadsOn() throws IOException {
        site.start();
        site.sendSettings("ap", "{\"powerBudget\":0.5}");
        site.budgetOf("ap", 0);
        long feedback = Files.size(segment(site.topics.feedback()));
        long settings = Files.size(segment(site.topics.accessPoints()));
        site.sendSettings("ap", "{\"powerBudget\":0.002}");
        site.budgetOf("ap", 1);

        restartWith(Map.of(site.topics.accessPoints(), settings));
        site.sendSettings("other", "{\"powerBudget\":0.003}");

        assertThat(site.budgetOf("other", 0)).isEqualTo(0.003);
        assertThat(site.budgetOf("ap", 2)).isEqualTo(0.002);
        assertThat(site.warning("access-points has lost offsets 1 to 1")).contains("'ap'");

        restartWith(Map.of(site.topics.feedback(), feedback));
        IntStream.range(3, 7).forEach(round -> site.sendRound("ap", round));

        assertThat(site.telemetry(8)).hasSize(8);
        site.warning("feedback-0 has lost offsets 1 to 3");
    }

    /** Cuts each topic's log to that many bytes while the broker is down. It builds the indexes again. */
    private void restartWith(Map<String, Long> sizes) throws IOException {
        broker.close();
        for (Map.Entry<String, Long> size : sizes.entrySet()) {
            Path segment = segment(size.getKey());
            try (FileChannel log = FileChannel.open(segment, StandardOpenOption.WRITE);
                    Stream<Path> files = Files.list(segment.getParent())) {
                log.truncate(size.getValue());
                for (Path file : files.filter(path -> path.toString().matches(".*(index|snapshot)"))
                        .toList()) {
                    Files.delete(file);
                }
            }
        }
        startBroker();
    }

    private Path segment(String topic) {
        return data.resolve("kafka").resolve(topic + "-0").resolve("0".repeat(20) + ".log");
    }
}
