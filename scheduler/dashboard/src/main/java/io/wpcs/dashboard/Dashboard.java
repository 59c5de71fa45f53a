package io.wpcs.dashboard;

import io.wpcs.cluster.Cluster;
import io.wpcs.dashboard.SensorView.Search;
import io.wpcs.dashboard.follow.Projection;
import io.wpcs.dashboard.follow.ProjectionRunner;
import io.wpcs.dashboard.follow.SharedStreams;
import io.wpcs.dashboard.follow.Update;
import io.wpcs.dashboard.http.Routes;
import io.wpcs.dashboard.trouble.IgnoredRecords;
import io.wpcs.dashboard.trouble.Judges;
import io.wpcs.dashboard.trouble.RejectionLog;
import io.wpcs.dashboard.trouble.Troubles;
import io.wpcs.operations.Deployment;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.time.Duration;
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
 * stream; viewers of the same page then share its consumers, which outlive the last of them by a few seconds.
 */
public final class Dashboard implements Routes, AutoCloseable {
    static final int MAX_WATCHED_ACCESS_POINTS = 16;
    static final int MAX_WATCHED_SENSORS = 4;
    static final int MAX_SENSOR_LISTS = 4;
    private static final Duration STALL_TIMEOUT = Duration.ofSeconds(30);
    /** Long enough for a quick look at one access point. */
    private static final Duration CITY_LINGER = Duration.ofSeconds(15);
    /** Long enough to go from one page to another. */
    private static final Duration TROUBLES_LINGER = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Viewers viewers = new Viewers(STALL_TIMEOUT);
    private final Sinks.One<Boolean> closed = Sinks.one();
    private final Flux<Update<CityView>> city;
    private final Flux<Update<InstancesView>> instances;
    private final Flux<Troubles> troubles;
    private final SharedStreams<String, AccessPointView> accessPoints;
    private final SharedStreams<Search, SensorView> sensors;
    private final SharedStreams<String, SensorListView> sensorLists;

    /** The {@code groupId} is that of the schedulers, and the {@code judges} are their checks of settings and profiles. */
    public Dashboard(Cluster cluster, Topics topics, Codecs codecs, String groupId, Judges judges) {
        this.cluster = cluster;
        city = shared(follow(() -> new CityProjection(topics, codecs)), CITY_LINGER);
        instances = shared(
                new InstancesWatch(cluster, groupId, topics.feedback())
                        .updates()
                        .takeUntilOther(closed.asMono())
                        .startWith(Update.<InstancesView>loading()),
                CITY_LINGER);
        troubles = shared(
                Flux.combineLatest(
                        follow(() -> new RejectionLog(topics, codecs)).startWith(Update.<RejectionLog.View>loading()),
                        follow(() -> new IgnoredRecords(topics, judges)).startWith(Mono.just(Update.loading())),
                        Troubles::new),
                TROUBLES_LINGER);
        accessPoints = new SharedStreams<>(
                MAX_WATCHED_ACCESS_POINTS,
                "access points",
                id -> follow(() -> new AccessPointProjection(id, topics, codecs)));
        sensors = new SharedStreams<>(
                MAX_WATCHED_SENSORS, "sensors", search -> follow(() -> new SensorProjection(search, topics, codecs)));
        SensorListWatch watch = new SensorListWatch(new Deployment(cluster, topics, groupId, codecs));
        sensorLists = new SharedStreams<>(
                MAX_SENSOR_LISTS,
                "lists of sensors",
                id -> watch.updates(id.isEmpty() ? null : id).takeUntilOther(closed.asMono()));
    }

    @Override
    public void addTo(HttpServerRoutes routes) {
        new Assets().addTo(routes);
        routes.get("/api/city", this::streamCity)
                .get("/api/access-point", this::streamAccessPoint)
                .get("/api/sensor", this::streamSensor)
                .get("/api/sensors", this::streamSensorList);
    }

    /** Ends all streams. Their consumers close in the background. */
    @Override
    public void close() {
        closed.tryEmitValue(true);
        viewers.close();
    }

    private Mono<Void> streamCity(HttpServerRequest request, HttpServerResponse response) {
        var selection = CityView.LISTING.select(Query.of(request.uri()));
        return viewers.serve(
                response,
                withTroubles(city).withLatestFrom(instances, Map::entry),
                both -> PageState.ofCity(both.getKey(), both.getValue(), selection));
    }

    private Mono<Void> streamAccessPoint(HttpServerRequest request, HttpServerResponse response) {
        Query query = Query.of(request.uri());
        String id = query.required("id");
        var selection = AccessPointView.LISTING.select(query);
        var window = Timeline.Window.of(query);
        return viewers.serve(
                response,
                withTroubles(accessPoints.of(id)),
                state -> PageState.ofAccessPoint(state, id, selection, window));
    }

    private Mono<Void> streamSensor(HttpServerRequest request, HttpServerResponse response) {
        Query query = Query.of(request.uri());
        String accessPoint = query.get("id", "");
        Search search = new Search(query.required("sensor"), accessPoint.isEmpty() ? null : accessPoint);
        var selection = SensorView.LISTING.select(query);
        return viewers.serve(
                response, withTroubles(sensors.of(search)), state -> PageState.ofSensor(state, search, selection));
    }

    private Mono<Void> streamSensorList(HttpServerRequest request, HttpServerResponse response) {
        Query query = Query.of(request.uri());
        var selection = SensorListView.LISTING.select(query);
        return viewers.serve(
                response, sensorLists.of(query.get("id", "")), update -> update.map(view -> view.render(selection)));
    }

    private <V> Flux<PageState<V>> withTroubles(Flux<Update<V>> updates) {
        return updates.withLatestFrom(troubles, PageState::new);
    }

    private <V> Flux<Update<V>> follow(Supplier<Projection<V>> projections) {
        return ProjectionRunner.updates(cluster, projections).takeUntilOther(closed.asMono());
    }

    private static <T> Flux<T> shared(Flux<T> updates, Duration linger) {
        return updates.replay(1).refCount(1, linger);
    }
}
