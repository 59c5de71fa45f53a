package io.wpcs.dashboard;

import io.wpcs.dashboard.follow.OwnThread;
import io.wpcs.dashboard.follow.Update;
import io.wpcs.dashboard.follow.Update.Status;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.sensors.SensorList;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/**
 * Reads the list of sensors again and again. It may share a process with a scheduler, so it reads one list at a time,
 * holds few sensors, and rests far longer than it works.
 */
final class SensorListWatch {
    static final int MAX_SENSORS = 100_000;

    private static final Logger LOG = LoggerFactory.getLogger(SensorListWatch.class);
    private static final Duration LEAST_REST = Duration.ofSeconds(5);
    private static final int REST_FOR_WORK = 9;
    private static final Duration NAP = Duration.ofMillis(200);

    /** A page takes a long silence for a lost connection. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    private final Deployment deployment;

    SensorListWatch(Deployment deployment) {
        this.deployment = deployment;
    }

    /** Of one access point, or of all. */
    Flux<Update<SensorListView>> updates(@Nullable String accessPoint) {
        return OwnThread.<Update<SensorListView>>stream("sensors", sink -> run(accessPoint, sink))
                .startWith(Update.<SensorListView>loading())
                .switchMap(update -> Flux.interval(Duration.ZERO, HEARTBEAT)
                        .onBackpressureDrop()
                        .map(beat -> new Update<>(
                                update.status(), update.problem(), 0, System.currentTimeMillis(), update.view())));
    }

    private void run(@Nullable String accessPoint, FluxSink<Update<SensorListView>> sink) {
        while (!sink.isCancelled()) {
            long worked = read(accessPoint, sink);
            long due = System.nanoTime() + Math.max(LEAST_REST.toNanos(), REST_FOR_WORK * worked);
            while (!sink.isCancelled() && System.nanoTime() - due < 0) {
                LockSupport.parkNanos(NAP.toNanos());
            }
        }
    }

    /** Returns the nanoseconds that a reading took. */
    private synchronized long read(@Nullable String accessPoint, FluxSink<Update<SensorListView>> sink) {
        long began = System.nanoTime();
        long now = System.currentTimeMillis();
        try {
            if (!sink.isCancelled()) {
                SensorList list = SensorList.read(deployment, accessPoint, null, MAX_SENSORS);
                sink.next(new Update<>(Status.LIVE, null, 0, now, SensorListView.of(list, now)));
            }
            return System.nanoTime() - began;
        } catch (RuntimeException e) {
            LOG.debug("The dashboard cannot list the sensors", e);
            String problem = "The sensors cannot be listed: "
                    + deployment.cluster().explain(e).getMessage() + ". Trying again.";
            sink.next(new Update<>(Status.FAILING, problem, 0, now, null));
            return 0;
        }
    }
}
