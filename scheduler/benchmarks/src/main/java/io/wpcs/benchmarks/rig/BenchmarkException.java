package io.wpcs.benchmarks.rig;

/** A run that gives no valid figure. */
public final class BenchmarkException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BenchmarkException(String message) {
        super(message);
    }
}
