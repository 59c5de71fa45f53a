package io.wpcs.pipeline.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.wpcs.schemas.WireFormat;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Against a stand-in for a registry with ACLs, which takes any schema and answers 403 for ids that it lacks. */
@Execution(ExecutionMode.CONCURRENT)
class RegistryOutageTest {
    private static final byte[] OF_SCHEMA_77 = {0, 0, 0, 0, 77, 2};

    @RegisterExtension
    final Site site = new Site().partitions(1);

    private final AtomicBoolean away = new AtomicBoolean();
    private HttpServer registry;

    @BeforeEach
    void startRegistry() throws IOException {
        registry = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        registry.createContext("/", this::answer);
        registry.start();
        site.codecs(codecs -> codecs.withRegistry(
                URI.create("http://127.0.0.1:" + registry.getAddress().getPort())));
    }

    @AfterEach
    void stopRegistry() {
        registry.stop(0);
    }

    @Test
    void anOutageNamesTheRecordAndBlamesNoTransactionAndThenAForbiddenIdIsRejected() {
        Pipeline pipeline = site.start();
        site.budgetOf("ap", 0);
        away.set(true);

        site.kafka.send(site.topics.feedback(), "ap", OF_SCHEMA_77);
        site.sendRound("ap", 1);

        assertThat(site.warning("Waiting to read")).contains("feedback partition 0 offset 1", "schema id 77", "503");
        // Longer than a partition may stand still before a transaction is suspected.
        long patienceEnds = System.nanoTime() + Duration.ofSeconds(10).toNanos();
        TestKafka.until(() -> System.nanoTime() > patienceEnds);
        assertThat(pipeline.ready()).isFalse();
        away.set(false);
        assertThat(site.telemetry(2)).hasSize(2);
        assertThat(site.rejections(1).get(0).getDetail()).contains("schema id 77", "403");
        assertThat(site.warnings()).noneMatch(line -> line.contains("transaction"));
    }

    @Test
    void anOutageNamesTheSettingsRecordThatWaits() {
        away.set(true);
        site.start();

        site.kafka.send(site.topics.accessPoints(), "ap", OF_SCHEMA_77);

        assertThat(site.warning("Waiting to read")).contains("access-points partition 0 offset 0", "schema id 77");
    }

    @Test
    void theFirstRecordOfANewSchemaWaitsForTheRegistryAndIsWrittenOnce() {
        Pipeline pipeline = site.codecs(codecs -> codecs.withOutputFormat(WireFormat.CONFLUENT))
                .start();
        TestKafka.until(pipeline::ready);
        away.set(true);

        site.sendSettings("ap", "{\"fadeMarginDb\":1}");
        site.sendRound("ap", 0);

        assertThat(site.warning("Waiting to write")).contains("registering");
        assertThat(pipeline.ready()).isFalse();
        away.set(false);
        site.kafka.awaitRecords(site.topics.telemetry(), 1);
        assertThat(site.kafka.read(site.topics.decisions())).hasSize(1);
        assertThat(site.count("wpcs.restarts")).isZero();
    }

    private void answer(HttpExchange exchange) throws IOException {
        boolean post = exchange.getRequestMethod().equals("POST");
        boolean list = exchange.getRequestURI().getPath().equals("/subjects");
        byte[] body = (list ? "[]" : post ? "{\"id\":5}" : "{}").getBytes(UTF_8);
        try (exchange) {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(away.get() ? 503 : post || list ? 200 : 403, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
