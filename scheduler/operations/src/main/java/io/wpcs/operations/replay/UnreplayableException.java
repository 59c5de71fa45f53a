package io.wpcs.operations.replay;

/** The recorded rounds say nothing of the changed settings. */
public final class UnreplayableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The name of a setting that would have given a round other sensors, and why. */
    public UnreplayableException(String key, String why) {
        this("replay cannot change " + key + ": " + why
                + ". To try it, send the feedback to a scheduler under another topicPrefix");
    }

    UnreplayableException(String message) {
        super(message);
    }
}
