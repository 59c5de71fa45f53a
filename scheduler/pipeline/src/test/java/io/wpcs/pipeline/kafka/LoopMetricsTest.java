package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MockClock;
import io.micrometer.core.instrument.simple.SimpleConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoopMetricsTest {
    private final MockClock clock = new MockClock();
    private final MeterRegistry meters = new SimpleMeterRegistry(SimpleConfig.DEFAULT, clock);
    private final Set<Integer> owned = new HashSet<>(Set.of(0, 1));
    private final LoopMetrics metrics = new LoopMetrics(meters, () -> owned);

    @Test
    void countersAddUpAllRoundsAndGaugesTheLatestOfEachAccessPoint() {
        RewardTelemetry first = round("dock", 0, 100);
        first.setMemoryLost(true);
        first.setDeliveredBits(null);

        List.of(first, round("dock", 0, 1), round("hall", 1, 10)).forEach(metrics::decided);

        assertThat(values("planned.bytes", "delivered.bytes", "memories.lost")).containsExactly(111.0, 77.0 / 8, 1.0);
        assertThat(values(
                        "sensors.dead", "sensors.charging", "sensors.waking", "sensors.remembered", "delivered.reward"))
                .containsExactly(11.0, 22.0, 33.0, 44.0, 5.5);
    }

    @Test
    void anAccessPointLeavesTheGaugesWithItsPartitionItsHorizonOrItsReports() {
        List.of(round("dock", 0, 1), round("hall", 1, 10), round("yard", 0, 100))
                .forEach(metrics::decided);
        owned.remove(1);
        assertThat(values("sensors.dead")).containsExactly(101.0);

        RewardTelemetry open = round("yard", 0, 100);
        open.getSettings().setHorizonMs(null);
        metrics.decided(open);
        clock.add(Duration.ofSeconds(10));
        assertThat(values("sensors.dead")).containsExactly(1.0);

        clock.add(Duration.ofMillis(1));
        assertThat(values("sensors.dead", "planned.bytes")).containsExactly(0.0, 111.0);
    }

    private Stream<Double> values(String... names) {
        return Stream.of(names)
                .map(name -> meters.get("wpcs." + name)
                        .meter()
                        .measure()
                        .iterator()
                        .next()
                        .getValue());
    }

    private static RewardTelemetry round(String id, int partition, int scale) {
        RewardTelemetry round = new RewardTelemetry();
        round.setAccessPointId(id);
        round.setPartition(partition);
        round.setSettings(new RoundSettings());
        round.getSettings().setHorizonMs(60_000L);
        round.getSettings().setRoundLengthMs(2000);
        round.setPlannedBits(8.0 * scale);
        round.setDeliveredBits(7.0 * scale);
        round.setDeliveredReward(0.5 * scale);
        round.setDead(scale);
        round.setCharging(2 * scale);
        round.setWaking(3 * scale);
        round.setRemembered(4 * scale);
        return round;
    }
}
