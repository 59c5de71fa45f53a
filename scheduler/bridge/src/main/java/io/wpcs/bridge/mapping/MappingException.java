package io.wpcs.bridge.mapping;

import org.jspecify.annotations.Nullable;

/** A mapping cannot be run on any message. The message is one line for the user. */
public final class MappingException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean badProgram;

    MappingException(String message, @Nullable Throwable cause, boolean badProgram) {
        super(message, cause);
        this.badProgram = badProgram;
    }

    /** Whether the program's text is at fault, as opposed to the machine. */
    public boolean isBadProgram() {
        return badProgram;
    }
}
