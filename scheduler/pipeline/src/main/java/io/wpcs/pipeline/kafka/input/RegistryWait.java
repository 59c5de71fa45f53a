package io.wpcs.pipeline.kafka.input;

import io.wpcs.cluster.ThrottledLog;
import io.wpcs.schemas.RegistryUnavailableException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.util.retry.Retry;

/** Holds the stream still while the schema registry is away, since that is no fault of the records. */
public final class RegistryWait {
    private static final Duration PAUSE = Duration.ofMillis(500);

    /** Longer than a pause and a request that times out. */
    private static final Duration MEMORY = Duration.ofSeconds(6);

    private final ThrottledLog warnings;
    private volatile long lastFailureNanos = System.nanoTime() - MEMORY.toNanos();
    private volatile boolean closed;

    /** An outage, with the place of the record that cannot be read until it ends. */
    static final class HeldRecord extends RuntimeException {
        private static final long serialVersionUID = 1L;

        HeldRecord(ConsumerRecord<?, ?> record, RegistryUnavailableException outage) {
            super(
                    "to read %s partition %d offset %d: %s"
                            .formatted(record.topic(), record.partition(), record.offset(), outage.getMessage()),
                    outage);
        }
    }

    public RegistryWait(ThrottledLog warnings) {
        this.warnings = warnings;
    }

    /** Does the work on the subscriber's thread, and again on {@code retryOn} for as long as the registry fails it. */
    public <T> Mono<T> patiently(Callable<T> work, Scheduler retryOn) {
        return Mono.fromCallable(work)
                .onErrorResume(
                        HeldRecord.class,
                        first -> Mono.fromCallable(work)
                                .doOnError(HeldRecord.class, held -> note(String.valueOf(held.getMessage())))
                                .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, PAUSE)
                                        .filter(HeldRecord.class::isInstance)
                                        .scheduler(retryOn)));
    }

    /** Blocks for a moment, after which a write may be tried again. Throws the outage once the session has ended. */
    public void beforeWritingAgain(RegistryUnavailableException outage) {
        note("to write output: " + outage.getMessage());
        LockSupport.parkNanos(PAUSE.toNanos());
        if (closed) {
            throw outage;
        }
    }

    public boolean isWaiting() {
        return System.nanoTime() - lastFailureNanos < MEMORY.toNanos();
    }

    public void close() {
        closed = true;
    }

    private void note(String purpose) {
        lastFailureNanos = System.nanoTime();
        warnings.warn("registry", 1, () -> "Waiting " + purpose);
    }
}
