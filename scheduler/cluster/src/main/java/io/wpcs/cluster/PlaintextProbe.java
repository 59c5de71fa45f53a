package io.wpcs.cluster;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.OptionalInt;
import org.apache.kafka.common.utils.Utils;

/**
 * Checks that an address speaks Kafka without TLS before a client is let near it. A client takes the first four bytes of
 * any reply for its size, so a TLS alert makes it allocate 352 MB and an HTTP error 1.2 GB.
 */
final class PlaintextProbe {
    /** Size 10; ApiVersions, version 0, which brokers answer before sign-in; correlation id 0; no client id. */
    private static final byte[] REQUEST = {0, 0, 0, 10, 0, 18, 0, 0, 0, 0, 0, 0, -1, -1};

    private static final int TLS_ALERT = 0x15;
    private static final int MAX_REPLY_BYTES = 1 << 20;
    private static final int CONNECT_TIMEOUT_MS = 1000;
    private static final int REPLY_TIMEOUT_MS = 4000;

    private PlaintextProbe() {}

    /** Judges by the first server that replies. Silence is left for the client to report. */
    static void check(String bootstrapServers) {
        for (String listed : bootstrapServers.split(",", -1)) {
            String address = listed.strip();
            OptionalInt size = replySize(address);
            if (size.isPresent()) {
                judge(address, size.getAsInt());
                return;
            }
        }
    }

    private static void judge(String address, int size) {
        if (size >>> 24 == TLS_ALERT) {
            throw new ClusterException(address + " expects TLS; set kafka.security.protocol to SSL or SASL_SSL");
        }
        if (size < 0 || size > MAX_REPLY_BYTES) {
            throw new ClusterException("what answers at " + address + " is not Kafka; check the port", null, true);
        }
    }

    private static OptionalInt replySize(String address) {
        try (Socket socket = new Socket()) {
            String host = Utils.getHost(address);
            Integer port = Utils.getPort(address);
            if (host == null || port == null) {
                return OptionalInt.empty();
            }
            socket.connect(new InetSocketAddress(InetAddress.getAllByName(host)[0], port), CONNECT_TIMEOUT_MS);
            socket.setSoTimeout(REPLY_TIMEOUT_MS);
            socket.getOutputStream().write(REQUEST);
            return OptionalInt.of(new DataInputStream(socket.getInputStream()).readInt());
        } catch (IOException | IllegalArgumentException noReply) {
            return OptionalInt.empty();
        }
    }
}
