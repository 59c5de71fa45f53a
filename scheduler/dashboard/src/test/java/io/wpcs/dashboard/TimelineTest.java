package io.wpcs.dashboard;

import static io.wpcs.dashboard.Outputs.charged;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.dashboard.Timeline.Block;
import io.wpcs.dashboard.Timeline.Lane;
import io.wpcs.dashboard.Timeline.Window;
import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private static Timeline timeline(Stream<SensorAllocation> sensors) {
        return new Timeline(sensors.map(sensor -> SensorRow.of(sensor, null)).toList());
    }

    private static Window window(String query) {
        return Window.of(Query.of("/?" + query));
    }

    @Test
    void aFewSlotsAreShownOneByOneInOrderOfTime() {
        Timeline.Page page = timeline(Stream.of(
                        charged("b", 9, new ChargingSlot(1, 0.0, 0.25, 1.0), new ChargingSlot(0, 0.5, 1.5, 2.0)),
                        charged("a", 9, new ChargingSlot(0, 0.0, 0.5, 3.0))))
                .page(window(""), 3, 2);

        assertThat(page.strongest()).isEqualTo(3);
        assertThat(page.lanes())
                .containsExactly(
                        new Lane(0, 2, List.of(new Block("a", 1, 0, 0.5, 3), new Block("b", 1, 0.5, 2, 2))),
                        new Lane(1, 0.25, List.of(new Block("b", 1, 0, 0.25, 1))),
                        new Lane(2, 0, List.of()));
    }

    @Test
    void manySlotsAreJoinedWithTheirEnergyAndComeApartWhenZoomed() {
        Timeline timeline = timeline(IntStream.range(0, 100_000)
                .mapToObj(n -> charged("s" + n, 9, new ChargingSlot(0, n * 1e-5, 1e-5, n % 2 == 0 ? 1.0 : 3.0))));

        List<Block> whole = timeline.page(window(""), 1, 1).lanes().get(0).blocks();
        List<Block> zoomed = timeline.page(window("from=0.500001&to=0.500029"), 1, 1)
                .lanes()
                .get(0)
                .blocks();

        assertThat(whole).hasSizeBetween(Timeline.STEPS, 2 * Timeline.STEPS);
        assertThat(whole.stream().mapToInt(Block::slots).sum()).isEqualTo(100_000);
        assertThat(whole.stream()
                        .mapToDouble(block -> block.power() * (block.end() - block.start()))
                        .sum())
                .isCloseTo(2, within(1e-9));
        assertThat(zoomed).extracting(Block::sensor).containsExactly("s50000", "s50001", "s50002");
    }

    @Test
    void manyBeamsComeInPagesThatEndWithTheLastInUse() {
        Timeline timeline =
                timeline(IntStream.range(0, 30).mapToObj(n -> charged("s" + n, 9, new ChargingSlot(n, 0.0, 1.0, 1.0))));

        assertThat(timeline.page(window("beam=12"), 1_000_000, 1).lanes())
                .hasSize(12)
                .first()
                .returns(12, Lane::beam);
        assertThat(timeline.page(window("beam=99999999999"), 32, 1).lanes())
                .hasSize(8)
                .first()
                .returns(24, Lane::beam);
    }

    @Test
    void nonsenseGivesTheWholeTime() {
        assertThat(List.of("from=0.6&to=0.2", "from=NaN&to=Infinity", "to=7&beam=-3", "from=1"))
                .map(TimelineTest::window)
                .containsOnly(new Window(0, 1, 0));
    }
}
