package io.wpcs.testing;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;

/** Requests to a server that a test started. */
public final class Http {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private Http() {}

    public static HttpResponse<String> get(URI server, String path) {
        return get(server, path, BodyHandlers.ofString());
    }

    public static <T> HttpResponse<T> get(URI server, String path, BodyHandler<T> body) {
        HttpRequest request = HttpRequest.newBuilder(server.resolve(path))
                .timeout(TestKafka.PATIENCE)
                .build();
        return TestKafka.get(CLIENT.sendAsync(request, body));
    }
}
