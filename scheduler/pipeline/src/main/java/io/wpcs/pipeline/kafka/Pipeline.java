package io.wpcs.pipeline.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.pipeline.kafka.tenure.OwnedPartition;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A running scheduler: its {@link Worker}s, and a {@link WarmUp} at the start. If one of them ends, all do. Thread-safe. */
public final class Pipeline implements AutoCloseable {
    private static final Duration GRACEFUL_STOP = Duration.ofSeconds(3);
    private static final Executor OWN_THREAD = task -> {
        Thread thread = new Thread(task, "wpcs-supervisor");
        thread.setDaemon(true);
        thread.start();
    };

    private final PipelineConfig config;
    private final WarmUp warmUp;
    private final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
    private volatile List<Worker> workers = List.of();

    private Pipeline(PipelineConfig config) {
        this.config = config;
        this.warmUp = new WarmUp(config);
    }

    /**
     * Creates missing topics, and starts scheduling in the background.
     *
     * @throws ClusterException if the cluster cannot be reached, or a topic is unfit
     */
    public static Pipeline start(PipelineConfig config, MeterRegistry registry) {
        config.setup().ensure();
        Pipeline pipeline = new Pipeline(config);
        PipelineMetrics metrics = new PipelineMetrics(registry, pipeline::ready, pipeline::partitions);
        ThrottledLog warnings = new ThrottledLog();
        pipeline.workers = IntStream.range(0, config.capacity().workers())
                .mapToObj(number -> new Worker(config.forWorker(number), metrics, warnings))
                .toList();
        OWN_THREAD.execute(pipeline::run);
        return pipeline;
    }

    /** Whether it is working or trying to. */
    public boolean live() {
        return !ended.isDone();
    }

    /** False while it is warming up, joining, restoring, stalled, or cut off from Kafka or the registry. */
    public boolean ready() {
        return !workers.isEmpty() && workers.stream().allMatch(Worker::ready);
    }

    /** Completes after {@link #close}, or with a {@link ClusterException} that says what it could not recover from. */
    public CompletionStage<@Nullable Void> ended() {
        return ended.minimalCompletionStage();
    }

    /** Finishes the transactions under way and leaves the group, so that the other instances take over at once. */
    @Override
    public void close() {
        warmUp.cancel();
        workers.forEach(Worker::stop);
        ended.handle((done, failure) -> true)
                .completeOnTimeout(false, GRACEFUL_STOP.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private void run() {
        try {
            boolean busy = warmUp.onRecentFeedback();
            CompletableFuture<?> working = CompletableFuture.allOf(workers.stream()
                    .map(worker -> CompletableFuture.runAsync(() -> worker.run(busy), OWN_THREAD)
                            .whenComplete((done, failure) -> stopIfFailed(failure)))
                    .toArray(CompletableFuture<?>[]::new));

            working.join();
            ended.complete(null);
        } catch (RuntimeException | Error e) {
            ended.completeExceptionally(config.cluster().explain(e));
        }
    }

    private void stopIfFailed(@Nullable Throwable failure) {
        if (failure != null) {
            workers.forEach(Worker::stop);
        }
    }

    private Stream<Map.Entry<Integer, OwnedPartition>> partitions() {
        return workers.stream()
                .flatMap(worker -> Stream.ofNullable(worker.tenure()))
                .flatMap(tenure -> tenure.partitions().entrySet().stream());
    }
}
