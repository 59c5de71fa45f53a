package io.wpcs.app.command;

/** Ends a command whose standard output takes no more. That is no failure if the reader of a pipe has left. */
public final class OutputClosedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
}
