package io.wpcs.operations.replay;

/** The changed settings would have given a round other sensors, so the recorded one says nothing of them. */
public final class UnreplayableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The setting's name, and why. */
    public UnreplayableException(String key, String why) {
        super("replay cannot change " + key + ": " + why
                + ". To try it, send the feedback to a scheduler under another topicPrefix");
    }
}
