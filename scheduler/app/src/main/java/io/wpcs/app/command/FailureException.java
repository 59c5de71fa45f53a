package io.wpcs.app.command;

/** A command cannot do its job, for a reason that it can name. The message is printed as one line, and the exit code is 1. */
public final class FailureException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FailureException(String message) {
        super(message);
    }

    public FailureException(String message, Throwable cause) {
        super(message, cause);
    }
}
