package io.wpcs.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wpcs.dashboard.follow.Update;
import io.wpcs.dashboard.http.WebServer;
import io.wpcs.testing.EventStream;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Sinks;

class ViewersTest {
    private static final String LARGE_PAGE = "x".repeat(1 << 20);

    private final Sinks.Many<Update<Integer>> updates = Sinks.many().replay().latest();
    private final AtomicInteger largePagesRendered = new AtomicInteger();
    private Viewers viewers;
    private WebServer server;

    private void start(Duration stallTimeout) {
        viewers = new Viewers(stallTimeout);
        server = WebServer.start(
                "127.0.0.1",
                0,
                routes -> routes.get(
                                "/small",
                                (request, response) -> viewers.serve(response, updates.asFlux(), update -> update))
                        .get(
                                "/large",
                                (request, response) -> viewers.serve(response, updates.asFlux(), update -> {
                                    largePagesRendered.incrementAndGet();
                                    return LARGE_PAGE;
                                })));
        publish(0);
    }

    @AfterEach
    void stop() {
        server.close();
        viewers.close();
    }

    @Test
    void aViewerThatStopsReadingHoldsOneEventAndDelaysNobody() throws IOException {
        start(TestKafka.PATIENCE);
        try (Socket stalled = stalledViewer();
                EventStream quick = new EventStream(server.url(), "small")) {
            for (int step = 1; step <= 200; step++) {
                int expected = step;
                publish(step);
                quick.await(event -> event.get("view").asInt() == expected);
            }

            assertThat(stalled.isConnected()).isTrue();
            assertThat(largePagesRendered).hasValue(1);
        }
    }

    @Test
    void aViewerThatStaysStalledIsDropped() throws IOException {
        start(Duration.ofMillis(300));
        try (Socket stalled = stalledViewer()) {
            await().atMost(TestKafka.PATIENCE).until(() -> updates.currentSubscriberCount() == 0);

            stalled.setSoTimeout((int) TestKafka.PATIENCE.toMillis());
            assertThat(stalled.getInputStream().readAllBytes()).hasSizeLessThan(LARGE_PAGE.length());
        }
    }

    @Test
    void aViewerPastTheLimitIsToldSoUntilAnotherLeaves() {
        start(TestKafka.PATIENCE);
        List<EventStream> seated = Stream.generate(() -> new EventStream(server.url(), "small"))
                .limit(Viewers.MAX_VIEWERS)
                .toList();
        seated.forEach(events -> events.awaitStatus("LIVE"));
        assertThat(firstStatus()).isEqualTo("BUSY");

        seated.get(0).close();

        await().atMost(TestKafka.PATIENCE).until(() -> firstStatus().equals("LIVE"));
        seated.forEach(EventStream::close);
    }

    private String firstStatus() {
        try (EventStream events = new EventStream(server.url(), "small")) {
            return events.await(event -> true).get("status").asText();
        }
    }

    private Socket stalledViewer() throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.connect(new InetSocketAddress("127.0.0.1", server.url().getPort()));
        socket.getOutputStream().write("GET /large HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
        await().atMost(TestKafka.PATIENCE).until(() -> largePagesRendered.get() == 1);
        return socket;
    }

    private void publish(int view) {
        updates.tryEmitNext(new Update<>(Update.Status.LIVE, null, 0, 0, view)).orThrow();
    }
}
