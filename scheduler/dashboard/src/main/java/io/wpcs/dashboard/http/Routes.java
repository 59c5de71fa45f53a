package io.wpcs.dashboard.http;

import java.util.function.Predicate;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerRoutes;

/**
 * A group of routes for a {@link WebServer}. Handlers run on its one event loop, so they must not block. One that throws
 * {@link IllegalArgumentException} answers 400 with its message.
 */
public interface Routes {
    void addTo(HttpServerRoutes routes);

    /** Matches GET and HEAD alike, since some health checkers send HEAD. */
    static Predicate<HttpServerRequest> at(String path) {
        return request -> request.fullPath().equals(path);
    }
}
