package io.wpcs.operations.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Runs steps in order on a thread of its own, so that solving and reading each have a core. One batch runs while the
 * caller fills the next, which bounds the memory. A step's exception is thrown from a later call. For one caller.
 */
final class SecondThread implements AutoCloseable {
    private static final int BATCH_WEIGHT = 4000;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "wpcs-replay"));
    private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);
    private List<Runnable> batch = new ArrayList<>();
    private long weight;

    /** Its weight is the number of sensors that it holds. */
    void add(int stepWeight, Runnable step) {
        batch.add(step);
        weight += stepWeight;
        if (weight >= BATCH_WEIGHT) {
            startBatch();
        }
    }

    /** Returns once all steps are done, and their effects can be seen. */
    void finish() {
        startBatch();
        awaitBatch();
    }

    private void startBatch() {
        awaitBatch();
        List<Runnable> steps = batch;
        running = CompletableFuture.runAsync(() -> steps.forEach(Runnable::run), thread);
        batch = new ArrayList<>();
        weight = 0;
    }

    private void awaitBatch() {
        try {
            running.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
