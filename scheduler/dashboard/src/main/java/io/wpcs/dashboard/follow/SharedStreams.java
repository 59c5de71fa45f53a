package io.wpcs.dashboard.follow;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import reactor.core.publisher.Flux;

/** A limited number of streams, one for each key, which all viewers of that key share. For any thread. */
public final class SharedStreams<K, V> {
    /** Long enough to reload a page, or to sort a table, which reopens its stream. */
    private static final Duration LINGER = Duration.ofSeconds(2);

    private final int limit;
    private final String noun;
    private final Function<K, Flux<Update<V>>> opener;
    private final Map<K, Flux<Update<V>>> open = new HashMap<>();

    /** The {@code noun} says what the keys are, in the plural, to a viewer who has to wait. */
    public SharedStreams(int limit, String noun, Function<K, Flux<Update<V>>> opener) {
        this.limit = limit;
        this.noun = noun;
        this.opener = opener;
    }

    public Flux<Update<V>> of(K key) {
        return Flux.defer(() -> join(key));
    }

    private synchronized Flux<Update<V>> join(K key) {
        if (open.size() >= limit && !open.containsKey(key)) {
            return Flux.just(Update.busy(limit + " other " + noun + " are being watched"));
        }
        return open.computeIfAbsent(
                key,
                absent -> opener.apply(key)
                        .doFinally(signal -> forget(key))
                        .replay(1)
                        .refCount(1, LINGER));
    }

    private synchronized void forget(K key) {
        open.remove(key);
    }
}
