package io.wpcs.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.wpcs.testing.Http;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {
    private static final String LOOPBACK = "127.0.0.1";

    private final AtomicBoolean live = new AtomicBoolean(true);
    private final AtomicBoolean ready = new AtomicBoolean();
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final WebServer server = WebServer.start(LOOPBACK, 0, new Monitoring(live::get, ready::get, registry));

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void healthFollowsItsSuppliers() {
        assertThat(Http.get(server.url(), "health/live").statusCode()).isEqualTo(200);
        assertThat(Http.get(server.url(), "health/ready").statusCode()).isEqualTo(503);
        assertThat(Http.get(server.url(), "health/ready").body()).isEqualTo("not ready\n");

        live.set(false);
        ready.set(true);

        assertThat(Http.get(server.url(), "health/live").statusCode()).isEqualTo(503);
        assertThat(Http.get(server.url(), "health/ready").statusCode()).isEqualTo(200);
    }

    @Test
    void aProbeThatBlocksHoldsUpNoOtherRequest() {
        var entered = new CompletableFuture<Boolean>();
        var answer = new CompletableFuture<Boolean>();
        var monitoring = new Monitoring(() -> true, () -> entered.complete(true) && answer.join(), registry);
        try (WebServer blocking = WebServer.start(LOOPBACK, 0, monitoring)) {
            var probe = CompletableFuture.supplyAsync(() -> Http.get(blocking.url(), "health/ready"));
            assertThat(entered).succeedsWithin(TestKafka.PATIENCE);

            assertThat(Http.get(blocking.url(), "health/live").statusCode()).isEqualTo(200);

            answer.complete(true);
            assertThat(probe.join().statusCode()).isEqualTo(200);
        }
    }

    @Test
    void metricsShowTheRegistryAndTheProcess() {
        registry.counter("wpcs.things").increment(3);

        assertThat(Http.get(server.url(), "metrics").body())
                .contains("wpcs_things_total 3")
                .containsPattern("wpcs_heap_used_bytes [1-9]")
                .containsPattern("wpcs_cpu_seconds_total [0-9.]*[1-9]");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /health/live, localhost:80, 200",
        "GET, /health/live, 127.0.0.1, 200",
        "GET, /health/live, [::1]:8080, 200",
        "GET, /health/live?verbose, localhost, 200",
        "GET, /health/live, rebound.example, 421",
        "GET, /health/live, localhost.example, 421",
        "HEAD, /health/ready, localhost, 503",
        "GET, /%zz, localhost, 400",
        "POST, /health/live, localhost, 405",
        "GET, /nothing, localhost, 404"
    })
    void answersOnlyReadsThatNameThisMachine(String method, String path, String host, int status) throws IOException {
        try (Socket socket = new Socket(LOOPBACK, server.url().getPort())) {
            String request = "%s %s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r\n".formatted(method, path, host);
            socket.getOutputStream().write(request.getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status)
                    .contains("content-security-policy: default-src 'none'");
        }
    }

    @Test
    void aPortInUseIsOneClearLine() {
        int port = server.url().getPort();

        assertThatThrownBy(() -> WebServer.start(LOOPBACK, port))
                .isInstanceOf(ListenException.class)
                .hasMessageContainingAll("127.0.0.1:" + port, "in use", "--http-port")
                .hasMessageNotContaining("\n");
    }

    @Test
    void closingDropsOpenConnections() throws IOException {
        try (Socket idle = new Socket(LOOPBACK, server.url().getPort())) {
            idle.setSoTimeout((int) TestKafka.PATIENCE.toMillis());
            Http.get(server.url(), "health/live");

            server.close();

            assertThat(idle.getInputStream().read()).isEqualTo(-1);
        }
    }
}
