package io.wpcs.load;

import org.jspecify.annotations.Nullable;

/** The load could not be sent. The message is one line for the user. */
public final class LoadException extends RuntimeException {
    private static final long serialVersionUID = 1;

    LoadException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
