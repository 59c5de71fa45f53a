package io.wpcs.dashboard;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.wpcs.dashboard.http.Replies;
import io.wpcs.dashboard.http.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.http.server.HttpServerRoutes;

/** The static files, from the class path: ours beside this class, and uPlot's in its webjar. */
final class Assets implements Routes {
    private static final String PREFIX = "/assets/";
    private static final String UPLOT = "uplot/";
    /** Admits no dots but those inside a file's name, so that no path leaves its folder. */
    private static final Pattern PATH = Pattern.compile(PREFIX + "(\\w+/)?\\w[\\w.-]*\\.(css|js|svg)");

    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    @Override
    public void addTo(HttpServerRoutes routes) {
        routes.route(Routes.at("/"), (request, response) -> send(response, "index.html"))
                .route(
                        request -> PATH.matcher(request.fullPath()).matches(),
                        (request, response) -> send(response, request.fullPath().substring(PREFIX.length())));
    }

    private static Mono<Void> send(HttpServerResponse response, String name) {
        String type = Objects.requireNonNull(TYPES.get(name.substring(name.lastIndexOf('.') + 1)));
        return Mono.fromCallable(() -> {
                    try (InputStream in = Assets.class.getResourceAsStream(locate(name))) {
                        return in == null
                                ? Replies.line(response, HttpResponseStatus.NOT_FOUND, "No such file.")
                                : Replies.content(response, type, in.readAllBytes());
                    }
                })
                .subscribeOn(Schedulers.boundedElastic())
                .flatMap(reply -> reply);
    }

    private static String locate(String name) throws IOException {
        if (!name.startsWith(UPLOT)) {
            return name;
        }
        Properties webjar = new Properties();
        try (InputStream in =
                Assets.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
            webjar.load(in);
        }
        return "/META-INF/resources/webjars/uplot/%s/dist/%s"
                .formatted(webjar.getProperty("version"), name.substring(UPLOT.length()));
    }
}
