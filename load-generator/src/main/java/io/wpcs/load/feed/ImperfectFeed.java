package io.wpcs.load.feed;

import io.wpcs.planner.Profile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** A feed behind a faulty network. It holds the reports that are under way: the event rate times the mean delay. */
final class ImperfectFeed implements Feed {
    private final Feed source;
    private final Imperfections imperfections;
    private final long seed;
    private final SplittableRandom random;
    private final PriorityQueue<FeedEvent> underWay = new PriorityQueue<>(Comparator.comparingLong(FeedEvent::dueMs));
    private final FeedEvent upcoming = new FeedEvent();
    private boolean hasUpcoming;

    ImperfectFeed(Feed source, Imperfections imperfections, long seed) {
        this.source = source;
        this.imperfections = imperfections;
        this.seed = seed;
        this.random = new SplittableRandom(seed).split();
        this.hasUpcoming = source.next(upcoming);
    }

    @Override
    public List<Site> sites() {
        return source.sites();
    }

    @Override
    public long durationMs() {
        return source.durationMs();
    }

    @Override
    public List<Profile> profiles() {
        return source.profiles();
    }

    @Override
    public Map<String, Object> accessPointSettings() {
        return source.accessPointSettings();
    }

    @Override
    public boolean scans() {
        return source.scans();
    }

    @Override
    public Optional<Reactions> reactions() {
        return source.reactions();
    }

    @Override
    public boolean next(FeedEvent report) {
        while (hasUpcoming && (underWay.isEmpty() || upcoming.dueMs < underWay.element().dueMs)) {
            transmit(upcoming);
            hasUpcoming = source.next(upcoming);
        }
        if (underWay.isEmpty()) {
            return false;
        }
        report.copyFrom(underWay.remove());
        return true;
    }

    private void transmit(FeedEvent report) {
        if (random.nextDouble() < imperfections.loss()) {
            return;
        }
        report.timestampMs += skewMs(report.sensorId);
        long delayMs = delayMs();
        if (random.nextDouble() < imperfections.malformed()) {
            deliver(report, FeedEvent.Kind.MALFORMED, delayMs);
        } else if (random.nextDouble() < imperfections.duplicates()) {
            long otherDelayMs = delayMs();
            deliver(report, FeedEvent.Kind.ORIGINAL, Math.min(delayMs, otherDelayMs));
            deliver(report, FeedEvent.Kind.DUPLICATE, Math.max(delayMs, otherDelayMs));
        } else {
            deliver(report, FeedEvent.Kind.ORIGINAL, delayMs);
        }
    }

    private long delayMs() {
        return Math.round(imperfections.delayMs() * random.nextExponential());
    }

    private void deliver(FeedEvent report, FeedEvent.Kind kind, long delayMs) {
        FeedEvent copy = new FeedEvent();
        copy.copyFrom(report);
        copy.kind = kind;
        copy.dueMs += delayMs;
        underWay.add(copy);
    }

    /** Drawn from the id, so that a sensor keeps its clock without a table of sensors. */
    private long skewMs(String sensorId) {
        long most = imperfections.clockSkewMs();
        return new SplittableRandom(seed ^ sensorId.hashCode()).nextLong(-most, most + 1);
    }
}
