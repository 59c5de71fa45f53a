package io.wpcs.app.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.settings.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopDefaultsTest {
    @ParameterizedTest
    @CsvSource({
        "roundLengthMs, 500, 0.25, 0.25, 60000",
        "roundLengthMs, 10000, 5, 5, 300000",
        "chargingTime, 1.7, 1.7, 0.3, 60000",
        "taskTime, 0.5, 1.5, 0.5, 60000",
        "horizonMs, 8000, 1, 1, 8000"
    })
    void thePresetFitsItselfAroundWhatTheUserGave(
            String key, String value, double chargingTime, double taskTime, long horizonMs) {
        Settings given = Settings.defaults().with(key, value);
        Settings settings = LoopDefaults.under(given);

        assertThat(LoopDefaults.fit(given)).isTrue();
        assertThat(settings.ofAccessPoints().values())
                .containsAllEntriesOf(
                        Map.of("chargingTime", chargingTime, "taskTime", taskTime, "horizonMs", horizonMs));
        assertThat(Targets.accessPointSettings(settings).keySet()).isSubsetOf(key);
        assertThat(LoopDefaults.removed(settings).ofAccessPoints())
                .isEqualTo(given.without(List.of("horizonMs")).ofAccessPoints());
    }

    @Test
    void timesThatOnlyThePerRoundPlannerAllowsDoNotFit() {
        assertThat(LoopDefaults.fit(Settings.defaults().with("chargingTime", 2)))
                .isFalse();
    }
}
