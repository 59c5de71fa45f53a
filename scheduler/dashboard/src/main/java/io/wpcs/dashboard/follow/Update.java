package io.wpcs.dashboard.follow;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One event of a stream.
 *
 * @param problem what went wrong, for the viewer
 * @param unreadable how many records were skipped, with {@code problem} the last one's fault
 * @param now the server's clock, since a browser's may differ
 * @param view null while loading, and if the topics hold nothing to show
 */
public record Update<V>(
        Status status,
        @Nullable String problem,
        long unreadable,
        long now,
        @Nullable V view) {
    /** The state of a stream. */
    public enum Status {
        LOADING,
        LIVE,
        FAILING,
        BUSY
    }

    public static <V> Update<V> loading() {
        return new Update<>(Status.LOADING, null, 0, System.currentTimeMillis(), null);
    }

    public static <V> Update<V> busy(String cause) {
        String problem = "The dashboard is at its limit: " + cause + ". Trying again.";
        return new Update<>(Status.BUSY, problem, 0, System.currentTimeMillis(), null);
    }

    public <R> Update<R> map(Function<V, R> render) {
        return new Update<>(status, problem, unreadable, now, view == null ? null : render.apply(view));
    }
}
