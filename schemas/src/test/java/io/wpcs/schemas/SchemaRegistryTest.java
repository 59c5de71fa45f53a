package io.wpcs.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Answers that a real registry does not give on demand. The app's tests use a real one. */
class SchemaRegistryTest {
    private static final byte[] WITH_ID_9 = {0, 0, 0, 0, 9, 1};

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private Codecs codecs;
    private volatile int status;
    private volatile String body;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(Samples.bytes(body));
            exchange.close();
        });
        server.start();
        URI url =
                URI.create("http://ann:s3cret@127.0.0.1:" + server.getAddress().getPort() + "/api/");
        codecs = Codecs.defaults().withRegistry(url).withOutputFormat(WireFormat.CONFLUENT);
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aRecordGoesOutAndComesBackUnderItsRegisteredId() {
        answer(
                200,
                new ObjectMapper()
                        .createObjectNode()
                        .put("id", 9)
                        .put("schema", SensorFeedback.getClassSchema().toString())
                        .toString());

        byte[] value = Samples.write(codecs, Samples.feedback());

        assertThat(value).startsWith(0, 0, 0, 0, 9);
        assertThat(codecs.reader(SensorFeedback.class).read(value)).isEqualTo(Samples.feedback());
        assertThat(requests)
                .containsExactly(
                        "/api/subjects/topic-value/versions Basic YW5uOnMzY3JldA==",
                        "/api/schemas/ids/9 Basic YW5uOnMzY3JldA==");
    }

    @ParameterizedTest
    @CsvSource({"500,{}", "401,{}", "404,<html>not found</html>", "200,<html>sign in</html>"})
    void anythingButTheRegistrysOwnRefusalIsAnOutage(int code, String text) {
        answer(code, text);

        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> codecs.reader(SensorFeedback.class).read(WITH_ID_9))
                .withMessageContaining("127.0.0.1")
                .withMessageNotContaining("s3cret");
    }

    @Test
    void anUnknownIdIsMalformed() {
        answer(404, "{\"error_code\":40403}");

        assertThatExceptionOfType(UnreadableRecordException.class)
                .isThrownBy(() -> codecs.reader(SensorFeedback.class).read(WITH_ID_9))
                .withMessage("schema id 9 is not in the registry");
    }

    @Test
    void aRefusedSchemaIsNoOutage() {
        answer(409, "{\"message\":\"incompatible\"}");

        assertThatIllegalStateException()
                .isThrownBy(() -> codecs.writer(SensorFeedback.class, "topic"))
                .withMessageContaining("incompatible");
    }

    private void answer(int code, String text) {
        status = code;
        body = text;
    }
}
