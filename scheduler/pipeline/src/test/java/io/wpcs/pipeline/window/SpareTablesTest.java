package io.wpcs.pipeline.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.optimizer.Sensor;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.planner.SensorField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpareTablesTest {
    private static final List<String> REQUIRED = List.of(
            "utilityWeight",
            "sensingRate",
            "sensingEnergyPerBit",
            "rewardEnergyPerBit",
            "cpuFrequency",
            "energyPerCycle");

    private final SpareTables spares = new SpareTables(100_000);

    @Test
    void aTableThatIsUsedAgainKeepsNothingOfItsLastRound() {
        ReportTable first = spares.take(100);
        first.put(report("old", with(7)), new Profile("watch", Map.of(), null));
        first.put(report("both", with(7)), null);
        spares.giveBack(first);
        Profile band = new Profile("band", with(2), null);

        ReportTable second = spares.take(101);
        boolean joined = second.put(report("both", Map.of()), band);

        assertThat(second).isSameAs(first);
        assertThat(joined).isTrue();
        assertThat(second.contains("old")).isFalse();
        assertThat(second.profiles().used()).containsExactly(band);
        assertThat(new Round("ap", 0, 1, AppliedSettings.DEFAULT, second).sensors())
                .containsExactly(new Sensor("both", 0.5, 2, 1, 2, 2, 2, 2, 2, Double.POSITIVE_INFINITY));
        assertThat(spares.take(101)).isNotSameAs(first);
    }

    @Test
    void theSparesStayWithinTheirBytes() {
        List<ReportTable> given =
                Stream.generate(() -> new ReportTable(100)).limit(100).toList();
        given.forEach(spares::giveBack);

        long kept = Stream.generate(() -> spares.take(100))
                .limit(100)
                .filter(given::contains)
                .mapToLong(OpenRound::heapBytes)
                .sum();

        assertThat(kept).isBetween(1L, 100_000L);
    }

    @Test
    void aTableThatLongIdsHaveGrownIsNotKept() {
        ReportTable table = spares.take(2);
        table.put(report("x".repeat(200), Map.of()), null);

        spares.giveBack(table);

        assertThat(spares.take(2)).isNotSameAs(table);
    }

    private static Map<String, Double> with(double constants) {
        return REQUIRED.stream().collect(Collectors.toMap(key -> key, key -> constants));
    }

    private static Report report(String id, Map<String, Double> constants) {
        Map<SensorField, Double> values = new HashMap<>(Map.of(SensorField.GAIN, 0.5));
        SensorField.CONSTANTS.stream()
                .filter(field -> constants.containsKey(field.key()))
                .forEach(field -> values.put(field, constants.get(field.key())));
        return Report.of(id, null, 1, values);
    }
}
