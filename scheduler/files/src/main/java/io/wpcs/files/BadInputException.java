package io.wpcs.files;

/** The user's arguments, settings or files are wrong. The message is printed as one line, and the exit code is 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
