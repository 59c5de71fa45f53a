package io.wpcs.load.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.load.world.Venue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TracksTest {
    private static List<String> rounds(Tracks tracks, int wearables, int rounds) {
        Venue.Channels channels = tracks.channels(wearables, 2000, 1);
        float[] gains = new float[wearables * tracks.accessPoints()];
        return Stream.generate(() -> {
                    channels.next(gains);
                    return Arrays.toString(gains);
                })
                .limit(rounds)
                .toList();
    }

    @Test
    void aTrackHasEachRoundsLastReadingAndItsGapsAndTurnsBackAtItsEnd() {
        Tracks tracks = new Tracks(
                List.of(
                        new Reading(14_500, "b", "s", 0.04),
                        new Reading(10_000, "a", "s", 0.01),
                        new Reading(11_000, "a", "s", 0.02),
                        new Reading(14_000, "a", "s", 0.3)),
                2000,
                10);

        assertThat(rounds(tracks, 1, 7))
                .containsExactly(
                        "[0.2, 0.0]",
                        "[0.0, 0.0]",
                        "[1.0, 0.4]",
                        "[1.0, 0.4]",
                        "[0.0, 0.0]",
                        "[0.2, 0.0]",
                        "[0.2, 0.0]");
    }

    @Test
    void aSlowSensorsReadingHoldsForItsUsualIntervalAndAPauseIsCut() {
        Tracks tracks = new Tracks(
                List.of(
                        new Reading(0, "a", "s", 0.1),
                        new Reading(4000, "a", "s", 0.2),
                        new Reading(8000, "a", "s", 0.3),
                        new Reading(86_400_000, "a", "s", 0.4)),
                2000,
                0);

        assertThat(rounds(tracks, 1, 7)).containsExactly("[0.1]", "[0.1]", "[0.2]", "[0.2]", "[0.3]", "[0.3]", "[0.0]");
        assertThat(tracks.rounds()).isEqualTo(306);
    }

    @Test
    void furtherWearablesStartElsewhereOnTheTrack() {
        Tracks tracks = new Tracks(
                IntStream.range(0, 1000)
                        .mapToObj(i -> new Reading(2000L * i, "a", "s", (i + 1) / 1000.0))
                        .toList(),
                2000,
                0);

        assertThat(rounds(tracks, 3, 1).get(0).split(", ", -1))
                .startsWith("[0.001")
                .hasSize(3)
                .doesNotHaveDuplicates();
    }
}
