package io.wpcs.load;

import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.FeedEvent;
import io.wpcs.load.feed.Site;
import io.wpcs.load.feed.SiteLookahead;
import io.wpcs.load.feed.WholeRounds;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends one feed, once, on the thread that calls {@link #send} or {@link #measure}. Any thread may {@link #stop} it.
 *
 * <pre>{@code
 * Feed city = Scenario.endlessCity(16, 50, 1).feed(target.timing().roundLengthMs());
 * LoadGenerator generator = new LoadGenerator(target, city, Pace.REAL_TIME);
 * new Thread(generator::send).start();
 * }</pre>
 */
public final class LoadGenerator {
    /** Longer than a scheduler takes to recover from a crash. */
    private static final long PATIENCE_MICROS = 20_000_000;

    private static final long SUSPICION_MICROS = 1_000_000;
    private static final long CHECK_MICROS = 20_000;

    private final Target target;
    private final Feed feed;
    private final Pace pace;
    private final List<Site> sites;
    private final SiteSettings siteSettings;
    private final @Nullable Gateways gateways;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile long positionMs;

    public LoadGenerator(Target target, Feed feed, Pace pace) {
        this(target, feed, pace, "", Map.of());
    }

    /**
     * @param idPrefix put before every access point's id
     * @param settings to store for those access points, by name, each of the type of its field in their record
     */
    public LoadGenerator(Target target, Feed feed, Pace pace, String idPrefix, Map<String, ?> settings) {
        this.target = target;
        this.feed = feed;
        this.pace = pace;
        this.siteSettings = new SiteSettings(feed.accessPointSettings(), settings);
        this.sites = feed.sites().stream().map(site -> site.prefixed(idPrefix)).toList();
        this.gateways = feed.reactions().map(Gateways::new).orElse(null);
        if (gateways != null && pace.equals(Pace.FASTEST)) {
            throw new IllegalArgumentException(
                    "wearables that carry out decisions must wait for them, so the speed cannot be max; give a number, or use 'wpcs simulate'");
        }
    }

    /** Sends until the feed ends or is stopped, and reads back only what its wearables need. */
    public LoadReport.Sent send() {
        return gateways == null ? run(null) : measure(() -> false).sent();
    }

    /**
     * Sends, and then waits until every event is answered or the answers dry up.
     *
     * @param schedulerRunning asked when answers are overdue, or there has been none at all; if false, the wait ends
     */
    public LoadReport measure(BooleanSupplier schedulerRunning) {
        RoundLedger ledger = new RoundLedger(sites, target.timing());
        AnswerCounts tally = new AnswerCounts();
        LoadReport.Sent sent;
        try (Watcher watcher = new Watcher(target, sites, ledger, tally, gateways)) {
            sent = run(ledger);
            if (tally.records() > 0 || schedulerRunning.getAsBoolean()) {
                awaitAnswers(sent.events(), tally, watcher, schedulerRunning);
            }
        }
        return new LoadReport(sent, tally.outcome(), gateways == null ? null : gateways.delivery());
    }

    /** Ends the load soon. What was handed to Kafka is still delivered. */
    public void stop() {
        stopped.countDown();
    }

    /** How far the sending has come, in the feed's time. */
    public long positionMs() {
        return positionMs;
    }

    private LoadReport.Sent run(@Nullable RoundLedger ledger) {
        boolean fastest = Double.isInfinite(pace.speed());
        try (FeedbackSender sender = new FeedbackSender(target, sites, feed.scans(), fastest)) {
            sender.connect();
            BuiltInProfiles.missing(target, feed.profiles()).forEach(sender::send);
            siteSettings.changes(target, sites).forEach(sender::send);
            sender.flush();
            Timeline timeline = Timeline.of(pace, feed.durationMs(), target.timing(), System.currentTimeMillis());
            return fastest ? pumpRounds(sender, timeline, ledger) : pump(sender, timeline, ledger);
        }
    }

    /** The scheduler closes a replayed round after a silence, so each is sent whole. There is no schedule to keep. */
    private LoadReport.Sent pumpRounds(FeedbackSender sender, Timeline timeline, @Nullable RoundLedger ledger) {
        WholeRounds rounds = new WholeRounds(feed, target.timing().roundLengthMs());
        long events = 0;
        for (List<FeedEvent> round = rounds.next(); !round.isEmpty() && sleep(0); round = rounds.next()) {
            long nowMicros = WallClock.micros();
            if (ledger != null) {
                round.forEach(report -> ledger.sent(
                        report.site(),
                        timeline.originMs() + report.timestampMs(),
                        report.expectedSensors(),
                        report.kind(),
                        nowMicros));
            }
            sender.sendTogether(round, timeline.originMs());
            events += round.size();
            positionMs = Math.max(positionMs(), round.get(round.size() - 1).dueMs());
        }
        return finish(sender, timeline, events, 0);
    }

    private LoadReport.Sent pump(FeedbackSender sender, Timeline timeline, @Nullable RoundLedger ledger) {
        FeedEvent report = new FeedEvent();
        SiteLookahead lookahead = new SiteLookahead(
                sites.size(), site -> sender.preload(site) + (ledger == null ? 0 : ledger.preload(site)));
        long events = 0;
        long dueMs = -1;
        long dueMicros = 0;
        long worstSlipMicros = 0;
        while (feed.next(report)) {
            if (report.dueMs() != dueMs) {
                sender.endScan();
                dueMs = report.dueMs();
                long nowMicros = WallClock.micros();
                dueMicros = timeline.dueMicros(dueMs, nowMicros);
                worstSlipMicros = Math.max(worstSlipMicros, nowMicros - dueMicros);
                if (!sleep(dueMicros - nowMicros)) {
                    break;
                }
                positionMs = dueMs;
                if (gateways != null) {
                    gateways.handOver(timeline);
                }
            }
            long timestampMs = timeline.originMs() + report.timestampMs();
            lookahead.reach(report.site());
            if (ledger != null) {
                ledger.sent(report.site(), timestampMs, report.expectedSensors(), report.kind(), dueMicros);
            }
            sender.send(report, timestampMs);
            events++;
        }
        return finish(sender, timeline, events, worstSlipMicros);
    }

    private LoadReport.Sent finish(FeedbackSender sender, Timeline timeline, long events, long worstSlipMicros) {
        sender.finish(stopped.getCount() == 0);
        return new LoadReport.Sent(
                events,
                Duration.of(Math.max(0, WallClock.micros() - timeline.startMicros()), ChronoUnit.MICROS),
                Duration.of(worstSlipMicros, ChronoUnit.MICROS));
    }

    private void awaitAnswers(long events, AnswerCounts tally, Watcher watcher, BooleanSupplier schedulerRunning) {
        RoundTiming timing = target.timing();
        long closingMicros = 1000 * (timing.roundLengthMs() + timing.graceMs() + timing.idleTimeoutMs());
        long silentSinceMicros = WallClock.micros() + closingMicros;
        long seen = tally.records();
        long pauseMicros = CHECK_MICROS;
        while (!tally.answers(events) && !watcher.failed() && sleep(pauseMicros)) {
            long nowMicros = WallClock.micros();
            if (tally.records() != seen) {
                seen = tally.records();
                silentSinceMicros = Math.max(silentSinceMicros, nowMicros);
            }
            long silenceMicros = nowMicros - silentSinceMicros;
            boolean suspect = silenceMicros > SUSPICION_MICROS;
            if (silenceMicros > PATIENCE_MICROS || (suspect && !schedulerRunning.getAsBoolean())) {
                return;
            }
            pauseMicros = suspect ? SUSPICION_MICROS : CHECK_MICROS;
        }
    }

    /** False if the load is stopped, as an interrupt also does. */
    private boolean sleep(long micros) {
        try {
            return !stopped.await(micros, TimeUnit.MICROSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            stop();
            return false;
        }
    }
}
