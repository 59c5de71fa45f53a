package io.wpcs.pipeline.kafka.commit;

import io.wpcs.pipeline.kafka.Pace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Gathers output while a transaction is under way, so that the next one takes all of it. Transactions thus grow with
 * the load, and a quiet deployment waits for no timer. When full, it holds back its one producer.
 *
 * <p>Reactor's {@code bufferTimeout} counts items, and ours range from bytes to megabytes.
 */
public final class Outbox {
    private final Pace pace;
    private final LongSupplier nanoTime;
    private @Nullable Transaction gathered;
    private long bytes;
    private Sinks.Empty<Void> filled = Sinks.empty();
    private Sinks.Empty<Void> emptied = Sinks.empty();

    public Outbox(Pace pace, LongSupplier nanoTime) {
        this.pace = pace;
        this.nanoTime = nanoTime;
    }

    /** Completes once there is room for more. Output of an earlier tenure that is still here is dropped. */
    public Mono<Void> put(Transaction step) {
        long weight = step.weight();

        Sinks.Empty<Void> signal;
        Mono<Void> room;
        boolean ripe;
        synchronized (this) {
            if (gathered == null || gathered.tenure() != step.tenure()) {
                gathered = new Transaction(step.tenure(), new ArrayList<>());
                bytes = 0;
            }
            gathered.outputs().addAll(step.outputs());
            bytes += weight;
            signal = filled;
            ripe = pace.isDue(nanoTime.getAsLong(), bytes);
            room = !ripe || bytes < pace.capacity() ? Mono.empty() : emptied.asMono();
        }
        if (ripe) {
            signal.tryEmitEmpty();
        }
        return room;
    }

    /** All that has gathered, once it is due; empty if it has been dropped since. For one subscriber at a time. */
    public Mono<Transaction> next() {
        return Mono.defer(this::whenFilled).then(Mono.defer(this::whenRested)).then(Mono.fromSupplier(this::take));
    }

    private Mono<Void> whenRested() {
        long nanos = pace.commitRestNanos(nanoTime.getAsLong());
        return nanos > 0 ? Mono.delay(Duration.ofNanos(nanos)).then() : Mono.empty();
    }

    private synchronized Mono<Void> whenFilled() {
        return filled.asMono();
    }

    private @Nullable Transaction take() {
        Transaction taken;
        Sinks.Empty<Void> signal;
        synchronized (this) {
            taken = bytes > 0 ? gathered : null;
            gathered = null;
            signal = emptied;
            filled = Sinks.empty();
            emptied = Sinks.empty();
        }
        signal.tryEmitEmpty();
        return taken;
    }
}
