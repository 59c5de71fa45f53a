package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Failures;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.pipeline.kafka.tenure.Tenure;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One member of the group, as one {@link Session} after another. Thread-safe.
 *
 * <p>It has one way to recover: after any fault it drops its clients and memory, and starts a new session from what is
 * committed. It waits out an absent broker or registry for as long as that takes, and ends on anything else that does
 * not pass.
 */
final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration RESTART_PAUSE = Duration.ofMillis(200);
    private static final Duration SHORT_SESSION = Duration.ofSeconds(20);
    private static final int MAX_SHORT_SESSIONS = 20;

    private final PipelineConfig config;
    private final PipelineMetrics metrics;
    private final ThrottledLog warnings;
    private final Pace pace = new Pace(System.nanoTime());
    private final CountDownLatch stop = new CountDownLatch(1);
    private volatile @Nullable Thread thread;
    private volatile @Nullable Session session;
    private int shortSessions;

    Worker(PipelineConfig config, PipelineMetrics metrics, ThrottledLog warnings) {
        this.config = config;
        this.metrics = metrics;
        this.warnings = warnings;
    }

    /**
     * Returns after {@link #stop}, or throws what it could not recover from.
     *
     * @param busy whether it is about to join a busy deployment
     */
    void run(boolean busy) {
        thread = Thread.currentThread();
        try {
            for (boolean practise = busy; stop.getCount() > 0; practise = false) {
                runSession(practise);
                if (stop.await(RESTART_PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    boolean ready() {
        Session current = session;
        return current != null && current.ready();
    }

    @Nullable
    Tenure tenure() {
        Session current = session;
        return current == null ? null : current.tenure();
    }

    /** Does not wait. */
    void stop() {
        stop.countDown();
        Session current = session;
        Thread connecting = thread;
        if (current != null) {
            current.stop();
        } else if (connecting != null) {
            connecting.interrupt();
        }
    }

    private void runSession(boolean practise) {
        long began = System.nanoTime();
        try (Session opened = new Session(config, pace, metrics, warnings, practise)) {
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
