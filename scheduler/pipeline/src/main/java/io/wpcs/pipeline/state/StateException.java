package io.wpcs.pipeline.state;

/** The state topic holds something that this build cannot read. Going on could decide a round twice. */
public final class StateException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StateException(String message) {
        super(message);
    }
}
