package io.wpcs.dashboard.http;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.http.server.HttpServerRoutes;

/** {@code /health/live}, {@code /health/ready} and {@code /metrics}. */
public final class Monitoring implements Routes {
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private final BooleanSupplier live;
    private final BooleanSupplier ready;
    private final PrometheusMeterRegistry registry;

    /** Adds the process's heap and CPU meters to the registry. The suppliers may block. */
    public Monitoring(BooleanSupplier live, BooleanSupplier ready, PrometheusMeterRegistry registry) {
        this.live = live;
        this.ready = ready;
        this.registry = registry;
        addProcessMeters(registry);
    }

    @Override
    public void addTo(HttpServerRoutes routes) {
        routes.route(Routes.at("/health/live"), (request, response) -> probe(response, live, "live"))
                .route(Routes.at("/health/ready"), (request, response) -> probe(response, ready, "ready"))
                .route(Routes.at("/metrics"), (request, response) -> scrape(response));
    }

    private static Mono<Void> probe(HttpServerResponse response, BooleanSupplier check, String state) {
        return offEventLoop(check::getAsBoolean)
                .flatMap(holds -> holds
                        ? Replies.line(response, HttpResponseStatus.OK, state)
                        : Replies.line(response, HttpResponseStatus.SERVICE_UNAVAILABLE, "not " + state));
    }

    private Mono<Void> scrape(HttpServerResponse response) {
        return offEventLoop(() -> registry.scrape().getBytes(StandardCharsets.UTF_8))
                .flatMap(body -> Replies.content(response, PROMETHEUS_TEXT, body));
    }

    private static <T> Mono<T> offEventLoop(Callable<T> work) {
        return Mono.fromCallable(work).subscribeOn(Schedulers.boundedElastic());
    }

    // Micrometer's own JVM binders use names outside wpcs_*, and some that promtool refuses.
    private static void addProcessMeters(PrometheusMeterRegistry registry) {
        Runtime runtime = Runtime.getRuntime();
        Gauge.builder("wpcs.heap.used", () -> runtime.totalMemory() - runtime.freeMemory())
                .description("Heap in use, garbage included")
                .baseUnit("bytes")
                .register(registry);
        Gauge.builder("wpcs.heap.limit", runtime::maxMemory)
                .description("Largest size that the heap may reach")
                .baseUnit("bytes")
                .register(registry);
        FunctionCounter.builder("wpcs.cpu", ProcessHandle.current(), Monitoring::cpuSeconds)
                .description("CPU time that the process has used")
                .baseUnit("seconds")
                .register(registry);
    }

    private static double cpuSeconds(ProcessHandle process) {
        return process.info()
                .totalCpuDuration()
                .map(time -> time.toMillis() / 1e3)
                .orElse(0.0);
    }
}
