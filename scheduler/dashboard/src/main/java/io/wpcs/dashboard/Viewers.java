package io.wpcs.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.wpcs.dashboard.follow.Update;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.server.HttpServerResponse;

/**
 * Sends updates to browsers as server-sent events. Each event is a whole page, so a slow viewer just skips some: it holds
 * one event on its way out and a reference to the newest update. All viewers together use one thread.
 */
final class Viewers implements AutoCloseable {
    static final int MAX_VIEWERS = 64;
    private static final int IDLE_THREAD_SECONDS = 10;

    private final ObjectMapper json = new ObjectMapper();
    private final Semaphore seats = new Semaphore(MAX_VIEWERS);
    private final Scheduler renderer =
            Schedulers.newBoundedElastic(1, Integer.MAX_VALUE, "wpcs-dashboard-render", IDLE_THREAD_SECONDS, true);

    private final Duration stallTimeout;

    /** A viewer that takes longer than {@code stallTimeout} over one event is dropped. */
    Viewers(Duration stallTimeout) {
        this.stallTimeout = stallTimeout;
    }

    /** Streams the updates until the viewer leaves; {@code render} turns an update into what this viewer asked for. */
    <V> Mono<Void> serve(HttpServerResponse response, Flux<V> updates, Function<V, Object> render) {
        Flux<Supplier<Object>> admitted = Flux.defer(() -> seats.tryAcquire()
                ? updates.<Supplier<Object>>map(update -> () -> render.apply(update))
                        .doFinally(signal -> seats.release())
                : Flux.<Supplier<Object>>just(() -> Update.busy(MAX_VIEWERS + " other pages are open")));
        return response.header(HttpHeaderNames.CONTENT_TYPE, "text/event-stream")
                .header("x-accel-buffering", "no")
                .sendHeaders()
                .then()
                .thenMany(admitted)
                .onBackpressureLatest()
                // One send for each event, since a send of the whole Flux would prefetch 128 of them.
                .concatMap(page -> send(response, page), 0)
                .then();
    }

    private Mono<Void> send(HttpServerResponse response, Supplier<Object> page) {
        return Mono.fromCallable(() -> event(page.get()))
                .subscribeOn(renderer)
                // Reactor Netty takes a single value for a whole body, and drops it once the headers are out.
                .flatMap(
                        event -> response.sendByteArray(Flux.just(event).hide()).then())
                .timeout(stallTimeout, Mono.fromRunnable(() -> disconnect(response)));
    }

    private byte[] event(Object page) throws JsonProcessingException {
        return ("data: " + json.writeValueAsString(page) + "\n\n").getBytes(UTF_8);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A close that fails leaves nothing more to try.
    private static void disconnect(HttpServerResponse response) {
        response.withConnection(connection -> connection.channel().close());
    }

    @Override
    public void close() {
        renderer.dispose();
    }
}
