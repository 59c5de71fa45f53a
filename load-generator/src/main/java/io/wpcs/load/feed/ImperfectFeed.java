package io.wpcs.load.feed;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** A feed behind a faulty network. It holds the reports that are under way: the event rate times the mean delay. */
final class ImperfectFeed implements Feed {
    private final Feed source;
    private final Imperfections imperfections;
    private final long seed;
    private final SplittableRandom random;
    private final PriorityQueue<Report> underWay = new PriorityQueue<>(Comparator.comparingLong(Report::dueMs));
    private final Report upcoming = new Report();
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
    public Map<String, Number> accessPointSettings() {
        return source.accessPointSettings();
    }

    @Override
    public boolean next(Report report) {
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

    private void transmit(Report report) {
        if (random.nextDouble() < imperfections.loss()) {
            return;
        }
        report.timestampMs += skewMs(report.sensorId);
        long delayMs = delayMs();
        if (random.nextDouble() < imperfections.malformed()) {
            deliver(report, Report.Kind.MALFORMED, delayMs);
        } else if (random.nextDouble() < imperfections.duplicates()) {
            long otherDelayMs = delayMs();
            deliver(report, Report.Kind.ORIGINAL, Math.min(delayMs, otherDelayMs));
            deliver(report, Report.Kind.DUPLICATE, Math.max(delayMs, otherDelayMs));
        } else {
            deliver(report, Report.Kind.ORIGINAL, delayMs);
        }
    }

    private long delayMs() {
        return Math.round(imperfections.delayMs() * random.nextExponential());
    }

    private void deliver(Report report, Report.Kind kind, long delayMs) {
        Report copy = new Report();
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
