package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.ThrottledLog;
import io.wpcs.schemas.RegistryUnavailableException;
import java.time.Duration;
import java.util.concurrent.Callable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.util.retry.Retry;

/** Holds the stream still while the schema registry is away, since that is no fault of the records. */
final class RegistryWait {
    private static final Duration PAUSE = Duration.ofMillis(500);

    /** Longer than a pause and a request that times out. */
    private static final Duration MEMORY = Duration.ofSeconds(6);

    private final ThrottledLog warnings;
    private volatile long lastFailureNanos = System.nanoTime() - MEMORY.toNanos();

    RegistryWait(ThrottledLog warnings) {
        this.warnings = warnings;
    }

    /** Does the work on the subscriber's thread, and again on {@code retryOn} for as long as the registry fails it. */
    <T> Mono<T> patiently(Callable<T> work, Scheduler retryOn) {
        return Mono.fromCallable(work)
                .onErrorResume(
                        RegistryUnavailableException.class,
                        first -> Mono.fromCallable(work)
                                .doOnError(RegistryUnavailableException.class, this::note)
                                .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, PAUSE)
                                        .filter(RegistryUnavailableException.class::isInstance)
                                        .scheduler(retryOn)));
    }

    boolean isWaiting() {
        return System.nanoTime() - lastFailureNanos < MEMORY.toNanos();
    }

    private void note(RegistryUnavailableException outage) {
        lastFailureNanos = System.nanoTime();
        warnings.warn("registry", 1, () -> "Waiting: " + outage.getMessage());
    }
}
