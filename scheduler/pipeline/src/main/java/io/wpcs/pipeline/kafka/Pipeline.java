package io.wpcs.pipeline.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Failures;
import io.wpcs.cluster.ThrottledLog;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running scheduler. Thread-safe.
 *
 * <p>It has one way to recover: after any fault it drops its clients and memory, and starts a new {@link Session} from
 * what is committed. It waits out an absent broker or registry for as long as that takes, and ends on anything else
 * that does not pass.
 */
public final class Pipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final Duration RESTART_PAUSE = Duration.ofMillis(200);
    private static final Duration GRACEFUL_STOP = Duration.ofSeconds(3);
    private static final Duration SHORT_SESSION = Duration.ofSeconds(20);
    private static final int MAX_SHORT_SESSIONS = 20;

    private final PipelineConfig config;
    private final PipelineMetrics metrics;
    private final ThrottledLog warnings = new ThrottledLog();
    private final TransactionSize transactionSize = new TransactionSize();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
    private final Thread supervisor = new Thread(this::supervise, "wpcs-supervisor");
    private volatile @Nullable Session session;
    private int shortSessions;

    private Pipeline(PipelineConfig config, MeterRegistry registry) {
        this.config = config;
        this.metrics = new PipelineMetrics(registry, this::ready);
    }

    /**
     * Creates missing topics, and starts scheduling in the background.
     *
     * @throws ClusterException if the cluster cannot be reached, or a topic is unfit
     */
    public static Pipeline start(PipelineConfig config, MeterRegistry registry) {
        config.setup().ensure();
        Pipeline pipeline = new Pipeline(config, registry);
        pipeline.supervisor.setDaemon(true);
        pipeline.supervisor.start();
        return pipeline;
    }

    /** Whether it is working or trying to. */
    public boolean live() {
        return !ended.isDone();
    }

    /** False while it is joining, restoring, stalled, or cut off from Kafka or the registry. */
    public boolean ready() {
        Session current = session;
        return current != null && current.ready();
    }

    /** Completes after {@link #close}, or with a {@link ClusterException} that says what it could not recover from. */
    public CompletionStage<@Nullable Void> ended() {
        return ended.minimalCompletionStage();
    }

    /** Finishes the transaction under way and leaves the group, so that the other instances take over at once. */
    @Override
    public void close() {
        stop.countDown();
        Session current = session;
        if (current == null) {
            supervisor.interrupt();
        } else {
            current.stop();
        }
        try {
            supervisor.join(GRACEFUL_STOP.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void supervise() {
        try {
            do {
                runSession();
            } while (!stop.await(RESTART_PAUSE.toMillis(), TimeUnit.MILLISECONDS));
            ended.complete(null);
        } catch (InterruptedException stopped) {
            ended.complete(null);
        } catch (RuntimeException | Error e) {
            ended.completeExceptionally(config.cluster().explain(e));
        }
    }

    private void runSession() {
        long began = System.nanoTime();
        try (Session opened = new Session(config, transactionSize, metrics, warnings)) {
            session = opened;
            if (stop.getCount() > 0) {
                opened.run();
            }
        } catch (RuntimeException e) {
            if (stop.getCount() > 0) {
                recoverFrom(config.cluster().explain(e), System.nanoTime() - began > SHORT_SESSION.toNanos());
            }
        } finally {
            session = null;
        }
    }

    private void recoverFrom(ClusterException failure, boolean lasted) {
        LOG.debug("The session ended", failure);
        if (!failure.isPassing()) {
            throw failure;
        }
        if (lasted || Failures.isOutage(failure)) {
            shortSessions = 0;
        } else if (++shortSessions == MAX_SHORT_SESSIONS) {
            throw new ClusterException("gave up after " + shortSessions + " tries: " + failure.getMessage());
        }
        metrics.restarted();
        warnings.warn("restart", () -> "Starting again from the last commit: " + failure.getMessage());
    }
}
