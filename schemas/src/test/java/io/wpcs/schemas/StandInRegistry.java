package io.wpcs.schemas;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A server on loopback that gives the answers that a real registry does not give on demand. */
final class StandInRegistry implements BeforeEachCallback, AfterEachCallback {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Each request's path and Authorization header. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    /** The schemas that it was asked to register. */
    final List<String> posted = new CopyOnWriteArrayList<>();

    private final Map<String, Answer> answers = new ConcurrentHashMap<>();
    private volatile Answer otherwise = new Answer(404, "{\"error_code\":40403}");
    private HttpServer server;

    private record Answer(int status, String body) {}

    static ObjectNode entry(Object schema) {
        return JSON.createObjectNode().put("schema", schema.toString());
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/api", this::serve);
        server.start();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        stop();
    }

    void stop() {
        server.stop(0);
    }

    Codecs codecs() {
        return codecs("ann:s3cret@127.0.0.1");
    }

    Codecs codecs(String loginAndHost) {
        URI url =
                URI.create("http://" + loginAndHost + ":" + server.getAddress().getPort() + "/api/");
        return Codecs.defaults().withRegistry(url).withOutputFormat(WireFormat.CONFLUENT);
    }

    void answer(String path, int status, Object body) {
        answers.put("/api" + path, new Answer(status, body.toString()));
    }

    void answerOthers(int status, Object body) {
        otherwise = new Answer(status, body.toString());
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getRawPath();
            requests.add(path + " " + exchange.getRequestHeaders().getFirst("Authorization"));
            if (exchange.getRequestMethod().equals("POST")) {
                posted.add(
                        JSON.readTree(exchange.getRequestBody()).get("schema").asText());
            }
            Answer answer = answers.getOrDefault(path, otherwise);
            exchange.sendResponseHeaders(answer.status(), 0);
            exchange.getResponseBody().write(Samples.bytes(answer.body()));
        }
    }
}
