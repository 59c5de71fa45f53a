package io.wpcs.dashboard.follow;

import java.util.function.Consumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Streams from blocking work. Unlike Reactor's schedulers it never interrupts, so Kafka's clients close in order. */
public final class OwnThread {
    private OwnThread() {}

    /** The work runs for each subscriber, and should return once its sink is cancelled. Only its latest value is kept. */
    public static <T> Flux<T> stream(String name, Consumer<FluxSink<T>> work) {
        return Flux.create(
                sink -> {
                    Thread thread = new Thread(() -> work.accept(sink), "wpcs-dashboard-" + name);
                    thread.setDaemon(true);
                    thread.start();
                },
                FluxSink.OverflowStrategy.LATEST);
    }
}
