package io.wpcs.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.junit.jupiter.api.Assertions;

/** An open event stream, as a browser would hold it. */
public final class EventStream implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String DATA = "data: ";

    private final InputStream body;
    private final BufferedReader lines;

    public EventStream(URI server, String path) {
        body = Http.get(server, path, BodyHandlers.ofInputStream()).body();
        lines = new BufferedReader(new InputStreamReader(body, UTF_8));
    }

    /** The next event with this status. */
    public JsonNode awaitStatus(String status) {
        return await(event -> event.get("status").asText().equals(status));
    }

    /** The view of the next live event that has one and passes the test. */
    public JsonNode awaitView(Predicate<JsonNode> test) {
        return await(event -> event.get("status").asText().equals("LIVE")
                        && event.hasNonNull("view")
                        && test.test(event.get("view")))
                .get("view");
    }

    public JsonNode await(Predicate<JsonNode> test) {
        AtomicReference<String> last = new AtomicReference<>();
        return Assertions.assertTimeoutPreemptively(
                TestKafka.PATIENCE,
                () -> {
                    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                        if (line.startsWith(DATA)) {
                            last.set(line);
                            JsonNode event = JSON.readTree(line.substring(DATA.length()));
                            if (test.test(event)) {
                                return event;
                            }
                        }
                    }
                    throw new AssertionError("the stream ended after " + last);
                },
                () -> "the last event was " + last);
    }

    @Override
    public void close() {
        try {
            body.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
