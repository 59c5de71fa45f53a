package io.wpcs.pipeline.kafka;

import java.util.ArrayList;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Gathers output while a transaction is under way, so that the next one takes all of it. Transactions thus grow with
 * the load, and a quiet deployment waits for no timer. Only a backlog waits, for half of the capacity. When full, it holds back its one producer.
 *
 * <p>Reactor's {@code bufferTimeout} counts items, and ours range from bytes to megabytes.
 */
final class Outbox {
    private final LongSupplier capacity;
    private @Nullable Transaction gathered;
    private long bytes;
    private Sinks.Empty<Void> filled = Sinks.empty();
    private Sinks.Empty<Void> emptied = Sinks.empty();

    /** The capacity is in bytes, and may change. */
    Outbox(LongSupplier capacity) {
        this.capacity = capacity;
    }

    /** Completes once there is room for more. Output of an earlier tenure that is still here is dropped. */
    Mono<Void> put(Transaction step) {
        long weight = step.weight();
        long most = capacity.getAsLong();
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
            ripe = bytes >= most / 2 || (bytes > 0 && !step.tenure().mayDefer());
            room = bytes < most ? Mono.empty() : emptied.asMono();
        }
        if (ripe) {
            signal.tryEmitEmpty();
        }
        return room;
    }

    /** All that has gathered, once it is due; empty if it has been dropped since. For one subscriber at a time. */
    Mono<Transaction> next() {
        return Mono.defer(this::whenFilled).then(Mono.fromSupplier(this::take));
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
