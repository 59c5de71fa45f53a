package io.wpcs.cluster;

import org.jspecify.annotations.Nullable;

/** A fault of the cluster or its topics. The message is one line for the operator, with the cure if there is one. */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean passing;

    /** One that waiting does not mend. */
    public ClusterException(String message) {
        this(message, null, false);
    }

    ClusterException(String message, @Nullable Throwable cause, boolean passing) {
        super(message, cause);
        this.passing = passing;
    }

    /** Whether waiting may mend it, as with a broker that is restarting. */
    public boolean isPassing() {
        return passing;
    }
}
