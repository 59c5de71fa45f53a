package io.wpcs.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** A TCP proxy between two ports of loopback, which can go silent, slow down, or drop its connections. */
public final class Link implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final int CHUNK_BYTES = 16 << 10;
    private static final Duration RECHECK = Duration.ofMillis(10);

    private final ServerSocket server;
    private final int target;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile boolean cut;
    private volatile Duration delay = Duration.ZERO;

    /** Listens on a free port. */
    public Link(int target) throws IOException {
        this.server = new ServerSocket(0, 50, LOOPBACK);
        this.target = target;
        inBackground(this::accept);
    }

    public int port() {
        return server.getLocalPort();
    }

    /** Holds back all bytes and tells neither side, as a pulled cable does. They arrive once it is mended. */
    public void cut() {
        cut = true;
    }

    /** Every chunk of up to 16 kB takes this long, each way. */
    public void slow(Duration eachChunk) {
        delay = eachChunk;
    }

    /** Closes the open connections, losing what is under way. */
    public void reset() {
        sockets.forEach(this::drop);
    }

    public void mend() {
        cut = false;
        delay = Duration.ZERO;
    }

    @Override
    public void close() {
        try {
            server.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        reset();
    }

    private void accept() {
        while (!server.isClosed()) {
            Socket client = null;
            try {
                client = server.accept();
                join(client, new Socket(LOOPBACK, target));
            } catch (IOException targetIsDownOrLinkIsClosed) {
                if (client != null) {
                    drop(client);
                }
            }
        }
    }

    private void join(Socket client, Socket service) throws IOException {
        for (Socket socket : Set.of(client, service)) {
            sockets.add(socket);
            socket.setTcpNoDelay(true);
        }
        inBackground(() -> pump(client, service));
        inBackground(() -> pump(service, client));
    }

    private void pump(Socket from, Socket to) {
        byte[] chunk = new byte[CHUNK_BYTES];
        try {
            int count;
            do {
                count = from.getInputStream().read(chunk);
                LockSupport.parkNanos(delay.toNanos());
                while (cut && !to.isClosed()) {
                    LockSupport.parkNanos(RECHECK.toNanos());
                }
                to.getOutputStream().write(chunk, 0, Math.max(0, count));
            } while (count >= 0);
        } catch (IOException oneSideHasGone) {
            drop(from);
        } finally {
            drop(to);
        }
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "link");
        thread.setDaemon(true);
        thread.start();
    }
}
