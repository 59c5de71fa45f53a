package io.wpcs.dashboard;

import io.wpcs.cluster.Cluster;
import io.wpcs.dashboard.http.Routes;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.http.server.HttpServerRoutes;

/**
 * The dashboard's pages and event streams. It has no thread and no connection to Kafka until a browser asks for a
 * stream; viewers of the same page then share one consumer, which outlives the last of them by a few seconds.
 */
public final class Dashboard implements Routes, AutoCloseable {
    static final int MAX_WATCHED_ACCESS_POINTS = 16;
    private static final Duration STALL_TIMEOUT = Duration.ofSeconds(30);
    /** Long enough to reload a page, or to sort a table, which reopens its stream. */
    private static final Duration ACCESS_POINT_LINGER = Duration.ofSeconds(2);
    /** Long enough for a quick look at one access point. */
    private static final Duration CITY_LINGER = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final Topics topics;
    private final Codecs codecs;
    private final Viewers viewers = new Viewers(STALL_TIMEOUT);
    private final Sinks.One<Boolean> closed = Sinks.one();
    private final Flux<Update<CityView>> city;
    private final Map<String, Flux<Update<AccessPointView>>> watched = new HashMap<>();

    public Dashboard(Cluster cluster, Topics topics, Codecs codecs) {
        this.cluster = cluster;
        this.topics = topics;
        this.codecs = codecs;
        this.city = follow(() -> new CityProjection(topics, codecs)).replay(1).refCount(1, CITY_LINGER);
    }

    @Override
    public void addTo(HttpServerRoutes routes) {
        new Assets().addTo(routes);
        routes.get("/api/city", this::streamCity).get("/api/access-point", this::streamAccessPoint);
    }

    /** Ends all streams. Their consumers close in the background. */
    @Override
    public void close() {
        closed.tryEmitValue(true);
        viewers.close();
    }

    private Mono<Void> streamCity(HttpServerRequest request, HttpServerResponse response) {
        var selection = CityView.LISTING.select(Query.of(request.uri()));
        return viewers.serve(response, city, view -> view.render(selection));
    }

    private Mono<Void> streamAccessPoint(HttpServerRequest request, HttpServerResponse response) {
        Query query = Query.of(request.uri());
        String id = query.required("id");
        var selection = AccessPointView.LISTING.select(query);
        return viewers.serve(response, Flux.defer(() -> watch(id)), view -> view.render(selection));
    }

    private synchronized Flux<Update<AccessPointView>> watch(String id) {
        if (watched.size() >= MAX_WATCHED_ACCESS_POINTS && !watched.containsKey(id)) {
            return Flux.just(Update.busy(MAX_WATCHED_ACCESS_POINTS + " other access points are being watched"));
        }
        return watched.computeIfAbsent(
                id,
                key -> follow(() -> new AccessPointProjection(id, topics, codecs))
                        .doFinally(signal -> forget(id))
                        .replay(1)
                        .refCount(1, ACCESS_POINT_LINGER));
    }

    private synchronized void forget(String id) {
        watched.remove(id);
    }

    private <V> Flux<Update<V>> follow(Supplier<Projection<V>> projections) {
        return ProjectionRunner.updates(cluster, projections).takeUntilOther(closed.asMono());
    }
}
