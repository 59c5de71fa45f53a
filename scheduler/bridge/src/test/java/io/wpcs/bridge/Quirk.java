package io.wpcs.bridge;

import io.wpcs.testing.Mosquitto;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Stands before a real Mosquitto, and gives it one habit of another broker, a packet at a time. */
final class Quirk implements AutoCloseable {
    static final int CONNECT = 1;
    static final int CONNACK = 2;
    static final int PUBLISH = 3;

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    /** A packet's first byte, and all that follows its length. */
    record Packet(int flags, byte[] body) {
        int type() {
            return flags >> 4;
        }

        void writeTo(Socket socket) throws IOException {
            writeAll(socket, this);
        }

        /** In one piece, so that they arrive together. */
        static void writeAll(Socket socket, Packet... packets) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            for (Packet packet : packets) {
                bytes.write(packet.flags);
                int left = packet.body.length;
                for (; left > 0x7f; left >>= 7) {
                    bytes.write(left & 0x7f | 0x80);
                }
                bytes.write(left);
                bytes.writeBytes(packet.body);
            }
            socket.getOutputStream().write(bytes.toByteArray());
        }
    }

    /** Writes what is to pass. To hang up, it throws. */
    interface Habit {
        void pass(Packet packet, Socket from, Socket to) throws IOException;
    }

    static final Habit NONE = (packet, from, to) -> packet.writeTo(to);

    Quirk(Mosquitto mqtt, Habit toBroker, Habit toBridge) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket bridge = server.accept();
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), mqtt.port());
                bridge.setTcpNoDelay(true);
                broker.setTcpNoDelay(true);
                inBackground(() -> pump(bridge, broker, toBroker));
                inBackground(() -> pump(broker, bridge, toBridge));
            }
        });
    }

    String url() {
        return "tcp://127.0.0.1:" + server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private static Void pump(Socket from, Socket to, Habit habit) throws IOException {
        try (from;
                to) {
            DataInputStream in = new DataInputStream(from.getInputStream());
            while (true) {
                int flags = in.readUnsignedByte();
                int length = 0;
                for (int shift = 0, digit = 0x80; digit > 0x7f; shift += 7) {
                    digit = in.readUnsignedByte();
                    length |= (digit & 0x7f) << shift;
                }
                habit.pass(new Packet(flags, in.readNBytes(length)), from, to);
            }
        }
    }

    /** Each task ends with the exception of a closed socket. */
    private static void inBackground(Callable<Void> task) {
        Thread thread = new Thread(new FutureTask<>(task), "quirk");
        thread.setDaemon(true);
        thread.start();
    }
}
