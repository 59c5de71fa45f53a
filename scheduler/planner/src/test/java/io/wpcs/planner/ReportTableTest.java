package io.wpcs.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.SensorQuantity;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReportTableTest {
    private static final List<SensorQuantity> CONSTANTS =
            List.copyOf(EnumSet.complementOf(EnumSet.of(SensorQuantity.CHANNEL_GAIN)));

    private static final Profile BAND = new Profile(
            "band",
            CONSTANTS.stream().collect(Collectors.toMap(SensorQuantity::key, one -> 1.0 + one.ordinal())),
            null);

    private final ReportTable table = new ReportTable(1);

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CHANNEL_GAIN")
    void aQuantityComesFromTheReportOrElseFromTheProfile(SensorQuantity own) {
        table.put(Report.of("a", "band", 0, Map.of(SensorField.GAIN, 0.5, SensorField.of(own), 99.0)), BAND);

        Sensor sensor =
                new Round("ap", 0, 1, AppliedSettings.DEFAULT, table).sensors().get(0);

        assertThat(CONSTANTS)
                .allSatisfy(one -> assertThat(one.get(sensor)).isEqualTo(one == own ? 99 : 1.0 + one.ordinal()));
    }

    @Test
    void eachSensorKeepsItsNewestReportWhateverFieldsTheOthersGive() {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, Map<SensorField, Double>> newest = new LinkedHashMap<>();
        Map<String, Long> times = new HashMap<>();
        for (int i = 0; i < 2000; i++) {
            String id = "w" + random.nextInt(300);
            long time = random.nextLong(10);
            Map<SensorField, Double> values = new HashMap<>(Map.of(SensorField.GAIN, random.nextDouble()));
            CONSTANTS.stream()
                    .limit(i / 100)
                    .filter(one -> random.nextBoolean())
                    .forEach(one -> values.put(SensorField.of(one), random.nextDouble(1, 2)));

            assertThat(table.put(Report.of(id, "band", time, values), BAND)).isEqualTo(!newest.containsKey(id));
            if (time == times.merge(id, time, Math::max)) {
                newest.put(id, values);
            }
        }

        List<Sensor> sensors = new Round("ap", 0, 10, AppliedSettings.DEFAULT, table).sensors();
        assertThat(sensors).extracting(Sensor::sensorId).containsExactlyElementsOf(newest.keySet());
        for (Sensor sensor : sensors) {
            for (SensorQuantity quantity : SensorQuantity.values()) {
                assertThat(quantity.get(sensor))
                        .isEqualTo(newest.get(sensor.sensorId())
                                .getOrDefault(SensorField.of(quantity), 1.0 + quantity.ordinal()));
            }
        }
    }
}
