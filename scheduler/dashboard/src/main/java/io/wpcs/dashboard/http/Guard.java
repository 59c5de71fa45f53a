package io.wpcs.dashboard.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Set;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.http.server.HttpServerRoutes;

/** What holds for every route: it is read-only, and pages load nothing from elsewhere. */
final class Guard {
    private static final String CONTENT_POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; "
            + "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final Set<HttpMethod> READS = Set.of(HttpMethod.GET, HttpMethod.HEAD);

    private final InetSocketAddress address;
    private final HttpServerRoutes routes;

    Guard(InetSocketAddress address, HttpServerRoutes routes) {
        this.address = address;
        this.routes = routes;
    }

    Publisher<Void> handle(HttpServerRequest request, HttpServerResponse response) {
        response.header(HttpHeaderNames.CONTENT_SECURITY_POLICY, CONTENT_POLICY)
                .header("x-content-type-options", "nosniff")
                .header(HttpHeaderNames.CACHE_CONTROL, "no-store");
        if (!READS.contains(request.method())) {
            response.header(HttpHeaderNames.ALLOW, "GET, HEAD");
            return Replies.line(response, HttpResponseStatus.METHOD_NOT_ALLOWED, "This server is read-only: use GET.");
        }
        if (address.getAddress().isLoopbackAddress() && !isLocal(request.hostName())) {
            return Replies.line(
                    response,
                    HttpResponseStatus.MISDIRECTED_REQUEST,
                    "This server listens on loopback: call it localhost, or use its IP address.");
        }
        return Flux.defer(() -> routes.apply(request, response))
                .onErrorResume(
                        e -> e instanceof IllegalArgumentException && !response.hasSentHeaders(),
                        e -> Replies.line(response, HttpResponseStatus.BAD_REQUEST, String.valueOf(e.getMessage())));
    }

    // Any web site can point its own name at 127.0.0.1, and its scripts could then read a server on loopback.
    private boolean isLocal(String hostName) {
        String name = hostName.toLowerCase(Locale.ROOT);
        return name.equals("localhost")
                || name.endsWith(".localhost")
                || name.equalsIgnoreCase(address.getHostString())
                || NetUtil.isValidIpV4Address(name)
                || NetUtil.isValidIpV6Address(name);
    }
}
