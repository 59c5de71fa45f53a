package io.wpcs.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class PlaintextProbeTest {
    @Test
    void namesAPortOnWhichSomethingElseAnswers() throws IOException {
        try (ServerSocket web = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            new Thread(new FutureTask<>(() -> {
                        try (Socket client = web.accept()) {
                            client.getOutputStream().write("HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(US_ASCII));
                            return client.getInputStream().readAllBytes();
                        }
                    }))
                    .start();
            String address = "127.0.0.1:" + web.getLocalPort();

            assertThatThrownBy(Cluster.at(address)::checkReachable)
                    .isInstanceOf(ClusterException.class)
                    .hasMessage("what answers at " + address + " is not Kafka; check the port");
        }
    }
}
