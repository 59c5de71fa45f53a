package io.wpcs.bridge;

import io.wpcs.bridge.mapping.MappingException;
import io.wpcs.bridge.mqtt.MqttException;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Failures;
import io.wpcs.cluster.ThrottledLog;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that keeps one task of the bridge going. After a fault that may pass, it starts the task again. */
final class RetryLoop {
    private static final Logger LOG = LoggerFactory.getLogger(RetryLoop.class);
    private static final Duration PAUSE = Duration.ofMillis(500);

    /** Long enough for the other of two bridges that fence each other to get work done. */
    private static final Duration FENCED_PAUSE = Duration.ofSeconds(5);

    private final String name;
    private final Task task;
    private final Cluster cluster;
    private final Consumer<RuntimeException> onLastingFault;
    private final Thread thread;
    private final CountDownLatch stop = new CountDownLatch(1);
    private final ThrottledLog warnings = new ThrottledLog();
    private volatile boolean working;
    private boolean recovering;

    /** Work that opens its own clients, says when it is {@link #working}, and returns once the loop is stopping. */
    interface Task {
        void run(RetryLoop loop) throws InterruptedException;
    }

    RetryLoop(String name, Task task, Cluster cluster, Consumer<RuntimeException> onLastingFault) {
        this.name = name;
        this.task = task;
        this.cluster = cluster;
        this.onLastingFault = onLastingFault;
        this.thread = new Thread(this::retry, "wpcs-bridge-" + name);
        thread.setDaemon(true);
    }

    String name() {
        return name;
    }

    void start() {
        thread.start();
    }

    /** For the task to call once its clients are connected. */
    void working() {
        if (recovering) {
            LOG.info("The bridge's {} task works again", name);
        }
        recovering = false;
        working = true;
    }

    boolean isWorking() {
        return working;
    }

    boolean isStopping() {
        return stop.getCount() == 0;
    }

    /** Waits this long, and returns false at once if the loop is stopping. */
    boolean pause(Duration time) throws InterruptedException {
        return !stop.await(time.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Lets a task that is working finish what it has begun for this long, and then interrupts it. */
    void stop(Duration patience) throws InterruptedException {
        stop.countDown();
        if (working) {
            TimeUnit.NANOSECONDS.timedJoin(thread, patience.toNanos());
        }
        thread.interrupt();
        thread.join(PAUSE.toMillis());
    }

    private void retry() {
        try {
            while (!isStopping()) {
                pause(attempt());
            }
        } catch (InterruptedException e) {
            LOG.debug("The bridge's {} task was cut short", name);
        } catch (RuntimeException e) {
            onLastingFault.accept(e);
        } catch (Error e) {
            onLastingFault.accept(new IllegalStateException(e));
        }
    }

    /** Returns how long to wait before the next. */
    private Duration attempt() throws InterruptedException {
        try {
            task.run(this);
            return Duration.ZERO;
        } catch (RuntimeException e) {
            recovering = true;
            return isStopping() ? Duration.ZERO : pauseAfter(e);
        } finally {
            working = false;
        }
    }

    /** Throws a fault that waiting does not mend. */
    private Duration pauseAfter(RuntimeException fault) {
        if (Failures.causedBy(fault, ProducerFencedException.class)
                || Failures.causedBy(fault, InvalidProducerEpochException.class)) {
            warn("another bridge with the same --from-topic took over, or a transaction timed out");
            return FENCED_PAUSE;
        }
        RuntimeException explained =
                fault instanceof MqttException || fault instanceof MappingException ? fault : cluster.explain(fault);
        if ((explained instanceof MqttException mqtt && mqtt.isPassing())
                || (explained instanceof ClusterException kafka && kafka.isPassing())) {
            warn(String.valueOf(explained.getMessage()));
            return PAUSE;
        }
        throw explained;
    }

    /** Says that the task has met a fault that may pass. */
    void warn(String cause) {
        warnings.warn(cause.split(":", 2)[0], 1, () -> "The bridge's " + name + " task will try again: " + cause);
    }
}
