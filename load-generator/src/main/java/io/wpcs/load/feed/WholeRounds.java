package io.wpcs.load.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Regroups a feed, so that the reports of one access point's round come together. Each access point's reports keep their
 * order; so where delays or skewed clocks mix two of its rounds, they come in pieces.
 */
public final class WholeRounds {
    /** With its id, and its place in a list. */
    private static final int BYTES_OF_A_REPORT = 130;

    /** As many as fit a third of the heap. Beyond that, rounds come in pieces. */
    private static final long MOST_HELD = Runtime.getRuntime().maxMemory() / 3 / BYTES_OF_A_REPORT;

    private final Feed feed;
    private final List<Site> sites;
    private final long roundLengthMs;
    private final List<List<FeedEvent>> held;
    private final int[] originals;
    private int heldReports;
    private boolean ended;
    private int emptiedSites;

    public WholeRounds(Feed feed, long roundLengthMs) {
        this.feed = feed;
        this.sites = feed.sites();
        this.roundLengthMs = roundLengthMs;
        this.originals = new int[sites.size()];
        this.held = new ArrayList<>(Stream.<List<FeedEvent>>generate(ArrayList::new)
                .limit(sites.size())
                .toList());
    }

    /** The next round that is over; empty at the end. */
    public List<FeedEvent> next() {
        while (!ended) {
            FeedEvent report = new FeedEvent();
            ended = !feed.next(report);
            List<FeedEvent> over = ended ? List.of() : hold(report);
            if (!over.isEmpty()) {
                return over;
            }
        }
        while (emptiedSites < sites.size()) {
            List<FeedEvent> last = release(emptiedSites++);
            if (!last.isEmpty()) {
                return last;
            }
        }
        return List.of();
    }

    /** Returns the round that this report ends, as its last or by beginning the next, if there is one. */
    private List<FeedEvent> hold(FeedEvent report) {
        List<FeedEvent> round = held.get(report.site);
        List<FeedEvent> before =
                !round.isEmpty() && roundOf(round.get(0)) != roundOf(report) ? release(report.site) : List.of();
        held.get(report.site).add(report);
        heldReports++;
        originals[report.site] += report.kind == FeedEvent.Kind.ORIGINAL ? 1 : 0;
        if (!before.isEmpty()) {
            return before;
        }
        boolean complete = report.expectedSensors > 0 && originals[report.site] >= report.expectedSensors;
        return complete || heldReports > MOST_HELD ? release(report.site) : List.of();
    }

    private long roundOf(FeedEvent report) {
        return Math.floorDiv(report.timestampMs - sites.get(report.site).roundOffsetMs(), roundLengthMs);
    }

    private List<FeedEvent> release(int site) {
        List<FeedEvent> round = held.set(site, new ArrayList<>());
        originals[site] = 0;
        heldReports -= round.size();
        return round;
    }
}
