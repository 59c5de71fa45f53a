package io.wpcs.dashboard.follow;

import org.jspecify.annotations.Nullable;

/** Folds records into what one page shows. One thread calls it, and its handlers. */
public interface Projection<V> {
    /** Called at the start and whenever the tail has caught up: asks it for whatever is needed next. */
    void subscribe(Subscriptions subscriptions);

    /** An immutable view for any thread, or null if there is nothing to show. */
    @Nullable
    V view(long now);
}
