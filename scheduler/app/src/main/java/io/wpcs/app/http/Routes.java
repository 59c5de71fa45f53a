package io.wpcs.app.http;

import reactor.netty.http.server.HttpServerRoutes;

/** A group of routes for a {@link WebServer}. Handlers run on its one event loop, so they must not block. */
public interface Routes {
    void addTo(HttpServerRoutes routes);
}
