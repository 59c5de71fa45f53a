package io.wpcs.dashboard.http;

/** The server cannot have its address. The message is one line for the user. */
public final class ListenException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ListenException(String message, Throwable cause) {
        super(message, cause);
    }
}
