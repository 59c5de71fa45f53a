package io.wpcs.dashboard;

import static io.wpcs.dashboard.Outputs.PAST;
import static io.wpcs.dashboard.Outputs.ROUND_MS;
import static io.wpcs.dashboard.Outputs.entry;
import static io.wpcs.dashboard.Outputs.rejection;
import static io.wpcs.dashboard.Outputs.telemetry;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.dashboard.RoundTotals.Totals;
import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.dashboard.trouble.Rejections;
import io.wpcs.dashboard.trouble.Rejections.Count;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CityProjectionTest {
    private final CityProjection city = new CityProjection(Topics.DEFAULT, Codecs.defaults());

    private CityView viewAfter(List<RewardTelemetry> rounds) {
        rounds.forEach(round -> city.add(entry(round)));
        return city.view(System.currentTimeMillis());
    }

    @Test
    void eachAccessPointCountsOnceInASecondWhateverItsStaggerLengthAndOrder() {
        List<RewardTelemetry> rounds = new ArrayList<>();
        long[][] lengthAndOffsetMs = {{2000, 0}, {2000, -700}, {250, -100}, {7000, -1300}};
        for (int id = 0; id < lengthAndOffsetMs.length; id++) {
            long length = lengthAndOffsetMs[id][0];
            for (long end = PAST + lengthAndOffsetMs[id][1]; end <= PAST + 60_000; end += length) {
                RewardTelemetry round = telemetry("ap-" + id, end, Math.pow(10, id));
                round.setRoundStart(round.getRoundEnd().minusMillis(length));
                rounds.add(round);
            }
        }
        Collections.shuffle(rounds, new Random(1));

        CityView view = viewAfter(rounds);

        assertThat(view.totals().reward()).isEqualTo(1111);
        assertThat(view.history())
                .filteredOn(point -> point.time() >= PAST)
                .hasSize(61)
                .extracting(Totals::reward)
                .containsOnly(1111.0);
    }

    @Test
    void staleAndUnsolvedRoundsOfTheLastFiveMinutesAreCounted() {
        RewardTelemetry justInTime = telemetry("just", PAST, 1);
        justInTime.setDecidedAt(Instant.ofEpochMilli(PAST + ROUND_MS));
        RewardTelemetry stale = telemetry("stale", PAST, 1);
        stale.setDecidedAt(Instant.ofEpochMilli(PAST + ROUND_MS + 1));
        RewardTelemetry nobodyWorthServing = Outputs.unsolved("idle", PAST);
        nobodyWorthServing.setGap(0);

        CityView view = viewAfter(List.of(
                Outputs.unsolved("old", PAST - 400_000),
                Outputs.unsolved("failed", PAST),
                justInTime,
                stale,
                nobodyWorthServing));

        assertThat(view.mishaps())
                .returns(4L, StaleAndUnsolved.Summary::decisions)
                .returns(1L, StaleAndUnsolved.Summary::stale)
                .returns(1L, StaleAndUnsolved.Summary::unsolved)
                .returns("stale", mishaps -> mishaps.lastStale().id())
                .returns("failed", mishaps -> mishaps.lastUnsolved().id());
    }

    @Test
    void aPauseShowsAsZeros() {
        CityView view = viewAfter(List.of(telemetry("a", PAST, 1), telemetry("a", PAST + 2 * ROUND_MS, 2)));

        assertThat(view.history()).extracting(Totals::reward).containsExactly(1.0, 1.0, 0.0, 0.0, 2.0);
    }

    @Test
    void anAccessPointThatGoesQuietLeavesTheTotalsAndLaterTheList() {
        CityView soon = viewAfter(List.of(telemetry("gone", PAST, 1), telemetry("b", PAST + 20_000, 2)));
        assertThat(soon.totals().reward()).isEqualTo(2);
        assertThat(soon.rounds()).extracting(RoundFigures::id).containsExactly("gone", "b");

        CityView later = viewAfter(List.of(telemetry("b", PAST + 400_000, 2)));
        assertThat(later.rounds()).extracting(RoundFigures::id).containsExactly("b");
    }

    @Test
    void historyAndAccessPointsAreBounded() {
        for (int id = 0; id < CityProjection.MAX_ACCESS_POINTS + 2; id++) {
            city.add(entry(telemetry("ap-" + id, PAST, 1)));
        }
        assertThat(viewAfter(List.of()).rounds().get(0).id()).isEqualTo("ap-2");

        for (int round = 0; round < 1000; round++) {
            city.add(entry(telemetry("a", PAST + round * ROUND_MS, 1)));
        }
        assertThat(viewAfter(List.of()).history()).hasSize(301);
    }

    @Test
    void aRoundAtTheEndOfTimeHarmsNothing() {
        RewardTelemetry absurd = telemetry("absurd", PAST, 1);
        absurd.setRoundEnd(Instant.ofEpochMilli(Long.MAX_VALUE));
        absurd.setRoundStart(Instant.ofEpochMilli(Long.MAX_VALUE));
        absurd.setClosableAt(Instant.ofEpochMilli(Long.MIN_VALUE / 2));

        CityView view = viewAfter(List.of(telemetry("a", PAST, 2), absurd));

        assertThat(view.totals().reward()).isEqualTo(3);
        assertThat(view.history()).hasSizeLessThanOrEqualTo(301);
    }

    @Test
    void rejectionsAreCountedOverTheWindowWithTheLatestCause() {
        Rejections rejections = new Rejections();
        rejections.add(entry(rejection(RejectionReason.INVALID, "too old to count", PAST - 400_000)));
        rejections.add(entry(rejection(RejectionReason.LATE, "second", PAST + 1000)));
        rejections.add(entry(rejection(RejectionReason.LATE, "first", PAST)));

        assertThat(rejections.summary(PAST).reasons())
                .contains(
                        new Count(RejectionReason.LATE, 2, "second", null, null),
                        new Count(RejectionReason.INVALID, 0, "", null, null));
        assertThat(rejections.summary(PAST + 302_000).reasons()).allMatch(reason -> reason.count() == 0);
    }

    @Test
    void rejectionsCountOnlyFromWhereEveryPartitionWasRead() {
        Rejections rejections = new Rejections();
        rejections.add(entry(rejection(RejectionReason.LATE, "x", PAST)));
        rejections.add(new Subscriptions.Entry<>(rejection(RejectionReason.LATE, "y", PAST + 5000), 0, true));
        rejections.add(entry(rejection(RejectionReason.LATE, "z", PAST + 6000)));

        assertThat(rejections.summary(0).since()).isEqualTo(PAST + 5000);
        assertThat(rejections.summary(0).reasons()).contains(new Count(RejectionReason.LATE, 2, "z", null, null));
    }
}
