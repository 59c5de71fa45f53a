package io.wpcs.dashboard;

import static io.wpcs.dashboard.Outputs.PAST;
import static io.wpcs.dashboard.Outputs.ROUND_MS;
import static io.wpcs.dashboard.Outputs.entry;
import static io.wpcs.dashboard.Outputs.part;
import static io.wpcs.dashboard.Outputs.sensor;
import static io.wpcs.dashboard.Outputs.telemetry;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccessPointProjectionTest {
    private final AccessPointProjection projection = new AccessPointProjection("a", Topics.DEFAULT, Codecs.defaults());

    @Test
    void aSplitDecisionShowsOnlyWhenItIsWhole() {
        projection.addRound(entry(telemetry("a", PAST, 1)));
        projection.addPart(entry(part("a", PAST - ROUND_MS, 1, 2, List.of(sensor("tail of an older one", 9)))));
        projection.addPart(entry(part("a", PAST, 0, 2, List.of(sensor("low", 5)))));
        assertThat(projection.view(0).decision()).isNull();

        projection.addPart(entry(part("a", PAST, 1, 2, List.of(sensor("high", 7)))));
        assertThat(projection.view(0).decision().sensors())
                .extracting(SensorRow::id)
                .containsExactly("high", "low");
    }

    @Test
    void theFiguresWaitForTheDecisionOfTheirRound() {
        projection.addRound(entry(telemetry("a", PAST, 1)));
        projection.addPart(entry(part("a", PAST, 0, 1, List.of(sensor("s", 9)))));
        projection.addRound(entry(telemetry("a", PAST + ROUND_MS, 2)));
        assertThat(projection.view(0).round().reward()).isEqualTo(1);

        projection.addPart(entry(part("a", PAST + ROUND_MS, 0, 1, List.of(sensor("s", 9)))));
        assertThat(projection.view(0).round().reward()).isEqualTo(2);
    }

    @Test
    void aDecisionWaitsForTheTelemetryOfItsRound() {
        projection.addRound(entry(telemetry("a", PAST, 1)));
        projection.addPart(entry(part("a", PAST, 0, 1, List.of(sensor("old", 9)))));
        projection.view(0);
        projection.addPart(entry(part("a", PAST + ROUND_MS, 0, 1, List.of(sensor("new", 9)))));
        assertThat(projection.view(0).decision().roundEnd()).isEqualTo(PAST);

        projection.addRound(entry(telemetry("a", PAST + ROUND_MS, 2)));
        assertThat(projection.view(0).decision().roundEnd()).isEqualTo(PAST + ROUND_MS);
    }

    @Test
    void keepsABoundedHistory() {
        for (int round = 0; round < 1000; round++) {
            projection.addRound(entry(telemetry("a", PAST + round * ROUND_MS, round)));
        }

        assertThat(projection.view(0).history()).hasSize(AccessPointProjection.MAX_ROUNDS);
        assertThat(projection.view(0).round().reward()).isEqualTo(999);
    }
}
