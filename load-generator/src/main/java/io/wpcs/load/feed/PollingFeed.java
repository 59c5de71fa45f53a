package io.wpcs.load.feed;

import io.wpcs.planner.Profile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Each access point polls its sensors one after another, evenly over the first half of each of its rounds. Or it
 * scans them all at the end of that half.
 *
 * <p>Time moves in slots, 400 to a round, and each slot visits every access point. That merges their streams in time
 * order with no queue, for a few nanoseconds a visit.
 */
final class PollingFeed implements Feed {
    private static final int SLOTS = 400;

    private final Scenario scenario;
    private final Crowd crowd;
    private final long roundLengthMs;
    private final List<Profile> profiles;
    private final Map<String, Object> settings;
    private final int slots;
    private final int pollingSlots;
    private final int[] firstSlot;
    private final int[] members;
    private final int[] polled;
    private final long durationMs;
    private final SiteLookahead lookahead;

    private long round;
    private int slot;
    private long nowMs;
    private int site = -1;
    private int dueInSlot;

    PollingFeed(Scenario scenario, Crowd crowd, long roundLengthMs, List<Profile> profiles, Map<String, ?> settings) {
        int sites = scenario.accessPoints();
        this.profiles = profiles;
        this.settings = Map.copyOf(settings);
        this.scenario = scenario;
        this.crowd = crowd;
        this.roundLengthMs = roundLengthMs;
        this.slots = (int) Math.min(SLOTS, roundLengthMs);
        this.pollingSlots = Math.max(1, slots / 2);
        this.firstSlot = new int[sites];
        this.members = new int[sites];
        this.polled = new int[sites];
        this.lookahead = new SiteLookahead(sites, ahead -> crowd.preload(ahead, polled[ahead]));
        for (int i = 0; crowd.staggered() && i < sites; i++) {
            firstSlot[i] = (int) ((long) i * slots / sites);
        }
        this.durationMs = scenario.rounds() >= ENDLESS / roundLengthMs - 1
                ? ENDLESS
                : scenario.rounds() * roundLengthMs + startMs(firstSlot[sites - 1]);
    }

    @Override
    public List<Site> sites() {
        return IntStream.range(0, firstSlot.length)
                .mapToObj(i -> new Site(crowd.accessPointId(i), startMs(firstSlot[i])))
                .toList();
    }

    @Override
    public long durationMs() {
        return durationMs;
    }

    @Override
    public List<Profile> profiles() {
        return profiles;
    }

    @Override
    public Map<String, Object> accessPointSettings() {
        return settings;
    }

    @Override
    public boolean scans() {
        return scenario.batches();
    }

    @Override
    public Optional<Reactions> reactions() {
        return crowd instanceof Reactions reactions ? Optional.of(reactions) : Optional.empty();
    }

    @Override
    public boolean next(FeedEvent report) {
        while (dueInSlot == 0) {
            if (nowMs >= durationMs) {
                return false;
            }
            visitNextSite();
        }
        dueInSlot--;
        report.site = site;
        report.timestampMs = nowMs;
        report.dueMs = nowMs;
        report.expectedSensors = scenario.announced() ? members[site] : 0;
        report.kind = FeedEvent.Kind.ORIGINAL;
        lookahead.reach(site);
        crowd.poll(site, polled[site]++, report);
        return true;
    }

    private void visitNextSite() {
        if (++site == firstSlot.length) {
            site = 0;
            nextSlot();
        }
        int phase = slot - firstSlot[site];
        if (phase < 0) {
            phase += slots;
        } else if (phase == 0 && round < scenario.rounds()) {
            members[site] = crowd.beginRound(site, nowMs);
            polled[site] = 0;
        }
        if (polled[site] < members[site] && (!scans() || phase == pollingSlots - 1)) {
            long dueSoFar = ((phase + 1L) * members[site] + pollingSlots - 1) / pollingSlots;
            dueInSlot = (int) dueSoFar - polled[site];
        }
    }

    private void nextSlot() {
        if (++slot == slots) {
            slot = 0;
            round++;
        }
        nowMs = round * roundLengthMs + startMs(slot);
    }

    private long startMs(int slotInRound) {
        return slotInRound * roundLengthMs / slots;
    }
}
