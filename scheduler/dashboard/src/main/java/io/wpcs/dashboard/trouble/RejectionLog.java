package io.wpcs.dashboard.trouble;

import io.wpcs.dashboard.follow.Projection;
import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.dashboard.follow.Subscriptions.Subscription;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RejectedFeedback;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** The newest rejections one by one, from which each page picks those of its access point or sensor. */
public final class RejectionLog implements Projection<RejectionLog.View> {
    /**
     * Rejections in no order.
     *
     * @param completeFrom the time before which some may be missing
     */
    public record View(List<Rejection> rejections, long completeFrom, long newest) {
        static final View EMPTY = new View(List.of(), 0, 0);

        /** The start of the window that ends with the last decision or the last rejection, whichever is later. */
        long since(long lastDecidedAt) {
            return Math.max(completeFrom / 1000, Math.max(lastDecidedAt, newest) / 1000 - Rejections.WINDOW_S) * 1000;
        }
    }

    private final Subscription<RejectedFeedback> subscription;
    private final Queue<Rejection> kept = new PriorityQueue<>(Comparator.comparingLong(Rejection::time));
    private long completeFrom;
    private long newest;

    public RejectionLog(Topics topics, Codecs codecs) {
        subscription = new Subscription<>(topics.rejected(), null, codecs.reader(RejectedFeedback.class), this::add);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        if (!subscriptions.follows(subscription.topic())) {
            subscriptions.followRecent(subscription, Rejections.BACKLOG);
        }
    }

    public void add(Subscriptions.Entry<RejectedFeedback> entry) {
        Rejection rejection = Rejection.of(entry.value());
        kept.add(rejection);
        newest = Math.max(newest, rejection.time());
        if (entry.afterCut()) {
            completeFrom = Math.max(completeFrom, rejection.time());
        }
        if (kept.size() > Rejections.BACKLOG) {
            completeFrom = Math.max(completeFrom, kept.remove().time());
        }
    }

    @Override
    public View view(long now) {
        return new View(List.copyOf(kept), completeFrom, newest);
    }
}
