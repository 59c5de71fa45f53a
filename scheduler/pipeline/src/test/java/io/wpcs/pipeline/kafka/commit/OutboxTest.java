package io.wpcs.pipeline.kafka.commit;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.Position;
import io.wpcs.pipeline.kafka.Pace;
import io.wpcs.pipeline.kafka.tenure.Tenure;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.partition.Output;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class OutboxTest {
    private long now;
    private final Pace pace = new Pace(now);
    private final Outbox outbox = new Outbox(pace, () -> now);
    private final Tenure tenure = new Tenure(Map.of(), null);

    @Test
    void aTransactionWaitsForOutputAndNoLonger() {
        CompletableFuture<Transaction> next = outbox.next().toFuture();
        outbox.put(new Transaction(tenure, List.of())).block();
        assertThat(next).isNotDone();

        outbox.put(step(tenure, 1, 10)).block();

        assertThat(next.getNow(null).outputs()).hasSize(1);
        assertThat(outbox.next().toFuture()).isNotDone();
    }

    @Test
    void stepsThatGatherShareOneTransactionAndItsLastCheckpoint() {
        outbox.put(step(tenure, 1, 10)).block();
        outbox.put(step(tenure, 2, 10)).block();

        Transaction transaction = outbox.next().block();

        assertThat(transaction.records()).extracting(Outgoing::topic).containsExactly("out-1", "out-2", "state-2");
        assertThat(transaction
                        .offsets("in", output -> "")
                        .get(new TopicPartition("in", 0))
                        .offset())
                .isEqualTo(2);
    }

    @Test
    void aBacklogWaitsForALargeTransactionOrASecond() {
        CompletableFuture<Transaction> next = outbox.next().toFuture();
        pace.polled(now, 5000, 1_000_000);
        outbox.put(step(tenure, 1, 10)).block();
        assertThat(next).isNotDone();

        now += Duration.ofSeconds(1).toNanos();
        outbox.put(new Transaction(tenure, List.of())).block();
        assertThat(next).isDone();

        pace.transactionBegins(now);
        outbox.put(step(tenure, 2, (int) pace.capacity() / 2)).block();
        assertThat(outbox.next().toFuture()).isDone();
    }

    @Test
    void aFullOutboxHoldsItsProducerBackUntilItIsEmptied() {
        CompletableFuture<Void> room =
                outbox.put(step(tenure, 1, (int) pace.capacity())).toFuture();
        assertThat(room).isNotDone();

        outbox.next().block();

        assertThat(room).isDone();
    }

    @Test
    void outputOfAnEarlierTenureNeverRidesWithALaterOne() {
        Tenure later = new Tenure(Map.of(), null);
        outbox.put(step(tenure, 1, 10)).block();
        outbox.put(step(later, 2, 10)).block();

        Transaction transaction = outbox.next().block();

        assertThat(transaction.tenure()).isSameAs(later);
        assertThat(transaction.records()).extracting(Outgoing::topic).containsExactly("out-2", "state-2");
    }

    @Test
    void droppedOutputLeavesNoEmptyTransaction() {
        outbox.put(step(tenure, 1, 10)).block();
        outbox.put(new Transaction(new Tenure(Map.of(), null), List.of())).block();

        StepVerifier.create(outbox.next()).verifyComplete();
    }

    @Test
    void nothingIsLostOrReorderedBetweenTwoThreads() {
        int steps = 20_000;
        Flux.range(0, steps)
                .subscribeOn(Schedulers.boundedElastic())
                .concatMap(i -> outbox.put(step(tenure, i, 0)))
                .subscribe();

        StepVerifier.create(outbox.next()
                        .subscribeOn(Schedulers.parallel())
                        .repeat()
                        .flatMapIterable(Transaction::outputs)
                        .map(output -> output.position().offset())
                        .take(steps))
                .expectNextSequence(LongStream.range(0, steps).boxed().toList())
                .expectComplete()
                .verify(Duration.ofMinutes(1));
    }

    private static Transaction step(Tenure tenure, long offset, int bytes) {
        Outgoing record = new Outgoing("out-" + offset, null, null, new byte[bytes], null);
        Outgoing checkpoint = new Outgoing("state-" + offset, 0, null, null, null);
        return new Transaction(
                tenure,
                List.of(new Output(
                        0,
                        List.of(record),
                        checkpoint,
                        new Position(offset, offset),
                        Beams.Mark.NONE,
                        List.of(),
                        List.of(),
                        0,
                        List.of())));
    }
}
