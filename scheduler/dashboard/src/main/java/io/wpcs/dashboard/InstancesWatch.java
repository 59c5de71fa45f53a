package io.wpcs.dashboard;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.Instances;
import io.wpcs.dashboard.InstancesView.Reading;
import io.wpcs.dashboard.follow.OwnThread;
import io.wpcs.dashboard.follow.Update;
import io.wpcs.dashboard.follow.Update.Status;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Asks Kafka about the schedulers every two seconds, on a thread of its own, until cancelled. */
record InstancesWatch(Cluster cluster, String groupId, String feedbackTopic) {
    private static final Logger LOG = LoggerFactory.getLogger(InstancesWatch.class);
    private static final Duration INTERVAL = Duration.ofSeconds(2);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(5);
    /** A rate is the mean since the oldest of so many readings, since reports come in bursts. */
    private static final int READINGS = 6;

    Flux<Update<InstancesView>> updates() {
        return OwnThread.stream("instances", this::run);
    }

    private void run(FluxSink<Update<InstancesView>> sink) {
        while (!sink.isCancelled()) {
            try {
                watch(sink);
            } catch (RuntimeException e) {
                LOG.debug("The dashboard cannot describe the instances", e);
                String problem = cluster.explain(e).getMessage();
                sink.next(new Update<>(Status.FAILING, problem, 0, System.currentTimeMillis(), null));
                LockSupport.parkNanos(RETRY_PAUSE.toNanos());
            }
        }
    }

    private void watch(FluxSink<Update<InstancesView>> sink) {
        Admin admin = cluster.connect();
        try {
            Instances instances = new Instances(cluster, admin, groupId, feedbackTopic);
            Deque<Reading> readings = new ArrayDeque<>();
            while (!sink.isCancelled()) {
                Instances.Group group = instances.group();
                var progress = instances.progress();
                readings.addLast(Reading.of(System.nanoTime(), progress));
                if (readings.size() > READINGS) {
                    readings.removeFirst();
                }
                InstancesView view = InstancesView.of(group, readings.getFirst(), readings.getLast());
                sink.next(new Update<>(Status.LIVE, null, 0, System.currentTimeMillis(), view));
                LockSupport.parkNanos(INTERVAL.toNanos());
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
