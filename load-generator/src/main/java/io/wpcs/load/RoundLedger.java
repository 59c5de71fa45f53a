package io.wpcs.load;

import io.wpcs.load.feed.FeedEvent;
import io.wpcs.load.feed.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;

/**
 * When each round may close, had every event been sent when it was due. It applies the three closing rules to the
 * schedule, not to the log, so time lost in the generator or the broker counts as latency too.
 *
 * <p>The sending thread calls {@link #sent}; any other may call {@link #take}.
 */
final class RoundLedger {
    /** Bounds the memory of a long run that nothing answers. Further rounds are not timed. */
    private static final int MAX_WAITING_ROUNDS = 1_000_000;

    private final RoundTiming timing;
    private final List<SiteRounds> sites;
    private final Map<Key, Round> waiting = new ConcurrentHashMap<>();

    private record Key(int site, long roundStart) {}

    private static final class Round {
        final long start;
        final boolean replayed;
        int heard;
        int expected;
        volatile long closableMicros;

        Round(long start, boolean replayed, long closableMicros) {
            this.start = start;
            this.replayed = replayed;
            this.closableMicros = closableMicros;
        }
    }

    private static final class SiteRounds {
        final long offsetMs;
        final List<Round> open = new ArrayList<>(2);
        long lastClosedStart = Long.MIN_VALUE;

        SiteRounds(Site site) {
            offsetMs = site.roundOffsetMs();
        }
    }

    RoundLedger(List<Site> sites, RoundTiming timing) {
        this.timing = timing;
        this.sites = sites.stream().map(SiteRounds::new).toList();
    }

    void sent(int siteIndex, long timestampMs, int expectedSensors, FeedEvent.Kind kind, long dueMicros) {
        if (kind == FeedEvent.Kind.MALFORMED) {
            return;
        }
        SiteRounds site = sites.get(siteIndex);
        closeOverdue(site, timestampMs, dueMicros);
        long start = timing.roundStart(timestampMs, site.offsetMs);
        if (start <= site.lastClosedStart) {
            return;
        }
        Round round = open(siteIndex, start, dueMicros);
        round.expected = Math.max(round.expected, expectedSensors);
        if (kind == FeedEvent.Kind.ORIGINAL && ++round.heard == round.expected) {
            closeThrough(site, start, dueMicros);
        } else if (round.replayed) {
            round.closableMicros = dueMicros + timing.idleTimeoutMs() * 1000;
        }
    }

    /** For {@link io.wpcs.load.feed.SiteLookahead}, on the sending thread. */
    long preload(int site) {
        List<Round> open = sites.get(site).open;
        return open.isEmpty() ? 0 : open.get(0).start;
    }

    /** When the round became closable, if it is one of ours. Forgets it. */
    OptionalLong take(int site, long roundStart) {
        Round round = waiting.remove(new Key(site, roundStart));
        return round == null ? OptionalLong.empty() : OptionalLong.of(round.closableMicros);
    }

    private void closeOverdue(SiteRounds site, long timestampMs, long dueMicros) {
        for (int i = site.open.size() - 1; i >= 0; i = Math.min(i, site.open.size()) - 1) {
            Round round = site.open.get(i);
            boolean overtaken = round.replayed && timestampMs > deadlineMs(round.start);
            if (overtaken || round.closableMicros < dueMicros) {
                closeThrough(site, round.start, Math.min(round.closableMicros, dueMicros));
            }
        }
    }

    /** Closing a round closes those before it. */
    private static void closeThrough(SiteRounds site, long start, long atMicros) {
        site.lastClosedStart = start;
        for (Round round : site.open) {
            if (round.start <= start) {
                round.closableMicros = Math.min(round.closableMicros, atMicros);
            }
        }
        site.open.removeIf(round -> round.start <= start);
    }

    private Round open(int siteIndex, long start, long dueMicros) {
        List<Round> open = sites.get(siteIndex).open;
        for (int i = 0; i < open.size(); i++) {
            if (open.get(i).start == start) {
                return open.get(i);
            }
        }
        long deadlineMicros = deadlineMs(start) * 1000;
        Round round = new Round(start, dueMicros > deadlineMicros, Math.max(deadlineMicros, dueMicros));
        open.add(round);
        if (waiting.size() < MAX_WAITING_ROUNDS) {
            waiting.put(new Key(siteIndex, start), round);
        }
        return round;
    }

    private long deadlineMs(long roundStart) {
        return roundStart + timing.roundLengthMs() + timing.graceMs();
    }
}
