package io.wpcs.bridge.mapping;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The process that runs a mapping, speaking {@link PipeFormat} on its standard streams. It ends with its input.
 *
 * <p>The main thread maps. A watchdog thread answers for a message that takes too long, and then ends the process, which
 * is the only sure way to stop a thread.
 */
final class MappingMain {
    private static final Duration WATCH_PERIOD = Duration.ofMillis(25);

    // A batch is cut short at these, so that costly messages neither fill the bridge's heap nor hold up those before
    // them.
    private static final int BATCH_OUTPUT_BYTES = 2 << 20;
    private static final Duration BATCH_TIME = Duration.ofMillis(200);

    private final DataInputStream in = new DataInputStream(
            new BufferedInputStream(new FileInputStream(FileDescriptor.in), PipeFormat.BUFFER_BYTES));

    /** Whoever holds this object's lock may write to it. */
    private final DataOutputStream out = new DataOutputStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), PipeFormat.BUFFER_BYTES));

    private volatile @Nullable Message current;

    private MappingMain() {}

    public static void main(String[] args) {
        try {
            new MappingMain().serve();
        } catch (IOException bridgeIsGone) {
            System.exit(0);
        }
    }

    private void serve() throws IOException {
        Mapping mapping = PipeFormat.readMapping(in);
        JqProgram program;
        try {
            program = new JqProgram(mapping);
        } catch (MappingException e) {
            greet(String.valueOf(e.getMessage()));
            return;
        }
        greet("");
        Thread watchdog = new Thread(() -> watch(mapping.maxMappingMs()), "watchdog");
        watchdog.setDaemon(true);
        watchdog.start();
        while (true) {
            answer(program, PipeFormat.readBatch(in));
        }
    }

    private void greet(String compileError) throws IOException {
        PipeFormat.writeText(out, compileError);
        out.flush();
    }

    private void answer(JqProgram program, List<Message> batch) throws IOException {
        long start = System.nanoTime();
        long bytes = 0;
        for (Message message : batch) {
            current = message;
            Outputs outputs = program.apply(message);
            synchronized (this) {
                current = null;
                PipeFormat.writeOutputs(out, outputs);
            }
            for (byte[] value : outputs.values()) {
                bytes += value.length;
            }
            if (bytes > BATCH_OUTPUT_BYTES || System.nanoTime() - start > BATCH_TIME.toNanos()) {
                break;
            }
        }
        PipeFormat.writeEnd(out);
    }

    @SuppressWarnings("ReferenceEquality") // Equal messages in a row each get their own time.
    private void watch(int limitMs) {
        Message watched = null;
        long startMs = 0;
        while (true) {
            LockSupport.parkNanos(WATCH_PERIOD.toNanos());
            try {
                Message message = current;
                if (message != null && message != watched) {
                    startMs = processorMs();
                } else if (message != null && processorMs() - startMs > limitMs) {
                    abandon(message, limitMs);
                }
                watched = message;
            } catch (OutOfMemoryError heapIsFull) {
                // The main thread is about to fail for the same reason, which frees the heap.
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // As above.
    private synchronized void abandon(Message message, int limitMs) {
        if (current != message) {
            return;
        }
        try {
            String detail = "the mapping took longer than maxMappingMs (" + limitMs + ")";
            PipeFormat.writeOutputs(out, Outputs.failed(Fault.Reason.OVER_LIMIT, detail));
            out.flush();
            Runtime.getRuntime().halt(0);
        } catch (IOException bridgeIsGone) {
            Runtime.getRuntime().halt(1);
        }
    }

    /** That of all threads, so that collecting the mapping's garbage counts. Where it is unknown, the wall clock. */
    private static long processorMs() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ofNanos(System.nanoTime()))
                .toMillis();
    }
}
