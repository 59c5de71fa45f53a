package io.wpcs.dashboard.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.charset.StandardCharsets;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;

/** Whole responses. */
public final class Replies {
    private Replies() {}

    /** Answers with one line of plain text. */
    public static Mono<Void> line(HttpServerResponse response, HttpResponseStatus status, String line) {
        byte[] body = (line + "\n").getBytes(StandardCharsets.UTF_8);
        return content(response.status(status), "text/plain; charset=utf-8", body);
    }

    /** Answers with a body of the given media type. */
    public static Mono<Void> content(HttpServerResponse response, String type, byte[] body) {
        return response.header(HttpHeaderNames.CONTENT_TYPE, type)
                .sendByteArray(Mono.just(body))
                .then();
    }
}
