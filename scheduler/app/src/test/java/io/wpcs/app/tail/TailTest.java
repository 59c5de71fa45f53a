package io.wpcs.app.tail;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.testing.Run;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.testing.TestKafka;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;

class TailTest {
    private final TestKafka kafka = TestKafka.shared();
    private final String prefix = TestKafka.uniquePrefix();
    private final String topic = prefix + "rejected";

    static byte[] rejection(String detail) {
        return Codecs.defaults()
                .writer(RejectedFeedback.class, "any")
                .write(new RejectedFeedback(
                        "ap",
                        RejectionReason.LATE,
                        detail,
                        0,
                        7L,
                        Instant.ofEpochMilli(5),
                        ByteBuffer.allocate(0),
                        0,
                        null,
                        null));
    }

    private Run tail(String... options) {
        List<String> arguments = new ArrayList<>(List.of("tail", "rejected", "--set", "topicPrefix=" + prefix));
        arguments.addAll(List.of("--bootstrap-servers", kafka.bootstrapServers()));
        arguments.addAll(List.of(options));
        return Run.of(arguments);
    }

    @Test
    void printsOnlyCommittedRecordsAsJsonThatCannotSteerATerminal() {
        kafka.createTopic(topic, 3, Map.of());
        kafka.send(topic, "ap", rejection("é\u009b2J"));
        try (var producer = kafka.producer(Map.of("transactional.id", prefix))) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(TestKafka.record(topic, "ap", rejection("aborted")));
            producer.flush();
            producer.abortTransaction();
        }

        assertThat(tail("--no-follow")).isEqualTo(new Run(0, """
                {"accessPointId":"ap","reason":"LATE","detail":"é\\u009b2J","partition":0,"offset":7,\
                "logTime":5,"original":"","originalSize":0}
                """, ""));
    }

    @Test
    void followsATopicThatIsCreatedLaterAndStopsAtTheLimit() {
        CompletableFuture<Run> run = CompletableFuture.supplyAsync(() -> tail("-n", "2"));
        kafka.createTopic(topic, 2, Map.of());
        List.of("one", "two", "three").forEach(detail -> kafka.send(topic, "ap", rejection(detail)));

        assertThat(run).succeedsWithin(TestKafka.PATIENCE);
        assertThat(run.join().out()).hasLineCount(2).containsSubsequence("one", "two");
    }

    @Test
    void skipsOldRecordsOnRequest() {
        kafka.createTopic(topic, 1, Map.of());
        kafka.send(topic, "ap", rejection("old"));
        CompletableFuture<Run> run = CompletableFuture.supplyAsync(() -> tail("--from-end", "-n", "1"));

        Awaitility.await().atMost(TestKafka.PATIENCE).until(() -> {
            kafka.send(topic, "ap", rejection("new"));
            return run.isDone();
        });

        assertThat(run.join().out()).hasLineCount(1).contains("\"new\"");
    }

    @Test
    void goesOnPastAnUnreadableRecordAndThenFails() {
        kafka.createTopic(topic, 1, Map.of());
        kafka.send(topic, "ap", null);
        kafka.send(topic, "ap", rejection("after"));

        Run run = tail("--no-follow");

        assertThat(run.out()).hasLineCount(1).contains("after");
        assertThat(run.err()).contains("unreadable records were skipped: 1");
        assertThat(run.exitCode()).isOne();
    }

    @Test
    void refusesAMissingTopicAndBadUsage() {
        assertThat(tail("--no-follow").err()).hasLineCount(1).contains("has no topic " + topic);
        assertThat(tail("-n", "0").exitCode()).isEqualTo(2);
        assertThat(Run.of("tail", "state").err()).contains("decisions, telemetry or rejected");
    }
}
