package io.wpcs.dashboard;

import static io.wpcs.dashboard.Outputs.PAST;
import static io.wpcs.dashboard.Outputs.telemetry;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.dashboard.HeatMap.Tile;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeatMapTest {
    private static HeatMap of(Stream<String> ids) {
        return HeatMap.of(ids.map(id -> {
                    var round = telemetry(id, PAST, 1);
                    round.setSelected(id.endsWith("-77") ? 0 : 3);
                    return RoundFigures.of(round);
                })
                .toList());
    }

    private static Stream<String> places(HeatMap map) {
        return map.tiles().stream().map(tile -> tile.id() + "@" + tile.row() + "," + tile.column());
    }

    @Test
    void idsWithARowAndAColumnKeepTheirPlaces() {
        assertThat(places(of(Stream.of("zone-12-1", "zone-10-3", "zone-10-1"))))
                .containsExactly("zone-10-1@0,0", "zone-10-3@0,2", "zone-12-1@2,0");
    }

    @Test
    void otherIdsAreInOrder() {
        assertThat(places(of(Stream.of("ap-10", "hall", "ap-9")))).containsExactly("ap-9@0,0", "ap-10@0,1", "hall@1,0");
        assertThat(of(Stream.of("zone-0-0", "cell-0-0")).tiles()).hasSize(2);
        assertThat(of(Stream.empty()).tiles()).isEmpty();
    }

    @Test
    void aLargeCityIsFoldedWithNoneLostAndTheWorstNamed() {
        List<IntFunction<String>> namings = List.of(n -> "ap-" + n, n -> "zone-" + n / 150 + "-" + n % 150);
        for (IntFunction<String> naming : namings) {
            HeatMap map = of(IntStream.range(0, 20_000).mapToObj(naming));

            assertThat(List.of(map.rows(), map.columns())).allMatch(side -> side > 15 && side <= HeatMap.MAX_SIDE);
            assertThat(map.tiles().stream().mapToInt(Tile::accessPoints).sum()).isEqualTo(20_000);
            assertThat(map.tiles()).extracting(Tile::id).contains(naming.apply(77));
        }
    }
}
