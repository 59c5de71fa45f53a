package io.wpcs.pipeline.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.optimizer.Sensor;
import io.wpcs.pipeline.feedback.SensorReport;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.schemas.internal.FeedbackFields;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.SensorFeedback;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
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
        SensorTable first = spares.take(100);
        first.put(report("old", with(7, new SensorFeedback())), RoundProfiles.NONE, 9);
        first.put(report("both", with(7, new SensorFeedback())), RoundProfiles.NONE, 9);
        spares.giveBack(first);
        RoundProfiles profiles = new RoundProfiles(Map.of());
        int band = profiles.use(Profile.of("band", with(2, new DeviceProfile())));

        SensorTable second = spares.take(101);
        boolean joined = second.put(report("both", new SensorFeedback()), band, 1);

        assertThat(second).isSameAs(first);
        assertThat(joined).isTrue();
        assertThat(second.contains("old")).isFalse();
        assertThat(second.toList(profiles))
                .containsExactly(new Sensor("both", 0.5, 2, 1, 2, 2, 2, 2, 2, Double.POSITIVE_INFINITY));
        assertThat(spares.take(101)).isNotSameAs(first);
    }

    @Test
    void theSparesStayWithinTheirBytes() {
        List<SensorTable> given =
                Stream.generate(() -> new SensorTable(100)).limit(100).toList();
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
        SensorTable table = spares.take(2);
        table.put(report("x".repeat(200), new SensorFeedback()), RoundProfiles.NONE, 1);

        spares.giveBack(table);

        assertThat(spares.take(2)).isNotSameAs(table);
    }

    private static <T extends SpecificRecordBase> T with(double constants, T record) {
        REQUIRED.forEach(field -> record.put(field, constants));
        return record;
    }

    private static SensorReport report(String id, SensorFeedback feedback) {
        feedback.setSensorId(id);

        feedback.setChannelGain(0.5);
        return new SensorReport(new FeedbackFields().copy(feedback));
    }
}
