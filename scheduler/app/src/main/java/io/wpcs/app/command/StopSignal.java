package io.wpcs.app.command;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/**
 * Lets a long-running command end on SIGINT or SIGTERM by returning as usual, with its own exit code. Open it before the
 * command's other resources, so that it closes last. A command that is still open 30 s after a signal is ended with
 * code 1. All methods are thread-safe.
 */
public final class StopSignal implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Executor OWN_THREAD = task -> {
        Thread thread = new Thread(task, "wpcs-stop");
        thread.setDaemon(true);
        thread.start();
    };

    private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicBoolean signalled = new AtomicBoolean();
    private final List<Runnable> restoreHandlers = new ArrayList<>();

    private StopSignal() {}

    /** Takes over SIGINT and SIGTERM until it is closed. */
    public static StopSignal listen() {
        StopSignal signal = new StopSignal();
        signal.handle("INT");
        signal.handle("TERM");
        return signal;
    }

    /** Asks the command to stop, as a signal does. */
    public void request() {
        stopped.countDown();
        stop.complete(true);
    }

    public boolean requested() {
        return stopped.getCount() == 0;
    }

    /** Runs the action on a thread of its own once a stop is requested, also if that has already happened. */
    public void onStop(Runnable action) {
        stop.thenRunAsync(action, OWN_THREAD).exceptionally(problem -> {
            LoggerFactory.getLogger(StopSignal.class).warn("Could not stop cleanly", problem);
            return null;
        });
    }

    /** Blocks until a stop is requested. */
    public void await() throws InterruptedException {
        stopped.await();
    }

    /** Blocks until a stop is requested or the time is up, and says whether one was requested. */
    public boolean await(Duration timeout) throws InterruptedException {
        return stopped.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        closed.countDown();
        restoreHandlers.forEach(Runnable::run);
    }

    /** The JVM calls this on a new daemon thread for each signal. */
    @SuppressWarnings("UnusedMethod") // Called through a method handle.
    private void onSignal() throws InterruptedException {
        request();
        if (signalled.compareAndSet(false, true) && !closed.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
            LoggerFactory.getLogger(StopSignal.class).error("Not stopped after {} s; exiting", PATIENCE.toSeconds());
            System.exit(1);
        }
    }

    /**
     * A shutdown hook cannot choose the exit code without cutting other hooks short, so this uses sun.misc.Signal, which
     * the JDK keeps for the purpose. Reflection avoids a compiler warning that cannot be suppressed.
     */
    private void handle(String name) {
        try {
            Class<?> signalType = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            Method install = signalType.getMethod("handle", signalType, handlerType);
            Object signal = signalType.getConstructor(String.class).newInstance(name);
            MethodHandle callback = MethodHandles.lookup().bind(this, "onSignal", MethodType.methodType(void.class));
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    handlerType, MethodHandles.dropArguments(callback, 0, signalType));
            Object previous = install.invoke(null, signal, handler);
            restoreHandlers.add(() -> {
                try {
                    install.invoke(null, signal, previous);
                } catch (ReflectiveOperationException e) {
                    throw new LinkageError("cannot give back SIG" + name, e);
                }
            });
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(StopSignal.class)
                    .warn("SIG{} will not stop this JVM cleanly: {}", name, e.toString());
        }
    }
}
