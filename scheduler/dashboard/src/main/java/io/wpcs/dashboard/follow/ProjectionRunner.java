package io.wpcs.dashboard.follow;

import io.wpcs.cluster.Cluster;
import io.wpcs.dashboard.follow.Update.Status;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/**
 * Feeds a projection from Kafka on a thread of its own, and publishes its view each second until cancelled. After any
 * failure, or a change to the topics, it starts again with a new consumer and a new projection.
 */
public final class ProjectionRunner<V> {
    private static final Logger LOG = LoggerFactory.getLogger(ProjectionRunner.class);
    private static final Duration PUBLISH_INTERVAL = Duration.ofSeconds(1);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);
    /** After a failure that waiting does not mend, such as a missing ACL, which the brokers log each time. */
    private static final Duration REFUSED_PAUSE = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final Supplier<Projection<V>> projections;
    private final FluxSink<Update<V>> sink;
    private @Nullable V lastView;

    private ProjectionRunner(Cluster cluster, Supplier<Projection<V>> projections, FluxSink<Update<V>> sink) {
        this.cluster = cluster;
        this.projections = projections;
        this.sink = sink;
    }

    public static <V> Flux<Update<V>> updates(Cluster cluster, Supplier<Projection<V>> projections) {
        return OwnThread.stream("follow", sink -> new ProjectionRunner<>(cluster, projections, sink).run());
    }

    private void run() {
        publish(Status.LOADING, null, 0);
        while (!sink.isCancelled()) {
            try (Subscriptions subscriptions = new Subscriptions(cluster)) {
                follow(subscriptions, projections.get());
            } catch (RuntimeException e) {
                LOG.debug("The dashboard cannot read Kafka", e);
                publish(Status.FAILING, describe(e), 0);
                pause(e instanceof AuthorizationException ? REFUSED_PAUSE : RETRY_PAUSE, describe(e));
            }
        }
    }

    private void pause(Duration pause, String problem) {
        for (long waited = 0; waited < pause.toSeconds() && !sink.isCancelled(); waited++) {
            LockSupport.parkNanos(PUBLISH_INTERVAL.toNanos());
            publish(Status.FAILING, problem, 0);
        }
    }

    private void follow(Subscriptions subscriptions, Projection<V> projection) {
        boolean loaded = false;
        long due = System.nanoTime() + PUBLISH_INTERVAL.toNanos();
        while (!sink.isCancelled()) {
            if (subscriptions.caughtUp()) {
                projection.subscribe(subscriptions);
            }
            boolean justLoaded = !loaded && subscriptions.caughtUp();
            loaded |= justLoaded;
            if (justLoaded || System.nanoTime() - due >= 0) {
                if (subscriptions.topicsChanged()) {
                    return;
                }
                if (loaded) {
                    lastView = projection.view(System.currentTimeMillis());
                }
                publish(loaded ? Status.LIVE : Status.LOADING, subscriptions.lastFault(), subscriptions.unreadable());
                due = System.nanoTime() + PUBLISH_INTERVAL.toNanos();
            }
            subscriptions.poll();
        }
    }

    private void publish(Status status, @Nullable String problem, long unreadable) {
        sink.next(new Update<>(status, problem, unreadable, System.currentTimeMillis(), lastView));
    }

    private String describe(RuntimeException failure) {
        return "The figures are not current: " + cluster.explain(failure).getMessage() + ". Trying again.";
    }
}
