package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.pipeline.state.GrowthMark;
import io.wpcs.records.Limits;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Seeded histories in which a deployment grows three times, while each gateway notices that when it pleases. */
class GrowthSimulationTest {
    private static final int SEEDS = Integer.getInteger("seeds", 150);
    private static final int ACCESS_POINTS = 8;
    private static final long TICK_MS = 100;

    @Test
    void everyReportOfPunctualGatewaysIsUsedAndEveryAccessPointStartsColdOnce() {
        for (int seed = 0; seed < SEEDS; seed++) {
            History history = new History(seed, false);

            history.assertExactlyOnce();
            assertThat(history.cluster.rejections).as("seed %d", seed).isEmpty();
            assertThat(history.cluster.telemetry.stream()
                            .filter(round -> !round.getWarmStart())
                            .map(RewardTelemetry::getAccessPointId))
                    .as("seed %d", seed)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void straysReplaysAndForgottenAccessPointsAreStillDecidedOnce() {
        for (int seed = 0; seed < SEEDS; seed++) {
            new History(seed, true).assertExactlyOnce();
        }
    }

    @Test
    void aHoldLetsALongBacklogThroughWithoutPassingALimit() {
        Limits tight = new Limits(16_384, 256, 100, 4, 200, 100);
        GrowingCluster cluster = grownToTwo(Fixtures.rules(86_400_000, tight));
        for (int round = 0; round < 300; round++, cluster.now += 2000) {
            cluster.send(0, Fixtures.feedback(mover(), "s", cluster.now, null));
        }
        cluster.start();
        cluster.work();
        cluster.work();

        assertThat(cluster.rejections).isEmpty();
        assertThat(cluster.decisions).hasSizeBetween(199, 201);
    }

    @Test
    void aHoldEndsAfterAMinuteEvenIfOldReportsKeepComing() {
        GrowingCluster cluster = grownToTwo(RoundRules.DEFAULT);
        cluster.start();
        for (; cluster.decisions.isEmpty() && cluster.now < T0 + 120_000; cluster.now += 1000) {
            cluster.send(1, Fixtures.feedback(mover(), "s", cluster.now - 3_600_000, 1));
            cluster.work();
        }

        assertThat(cluster.now - T0).isBetween(60_000L, 62_000L);
    }

    private static GrowingCluster grownToTwo(RoundRules rules) {
        GrowingCluster cluster = new GrowingCluster(rules, 1);
        cluster.start();
        cluster.work();
        cluster.addPartitions(2);
        cluster.repartition();
        return cluster;
    }

    private static String mover() {
        String id = "ap";
        while (KeyPartition.of(id, 2) == 0) {
            id += "+";
        }
        return id;
    }

    private static final class History {
        final GrowingCluster cluster;
        private final int seed;
        private final boolean messy;
        private final SplittableRandom random;
        private final int[] partitionsKnown = new int[ACCESS_POINTS];
        private final boolean[] silent = new boolean[ACCESS_POINTS];

        /** Every report has a sensor of its own. */
        private final Map<String, Long> timestamps = new HashMap<>();

        History(int seed, boolean messy) {
            this.seed = seed;
            this.messy = messy;
            this.random = new SplittableRandom(seed);
            RoundRules rules = messy ? Fixtures.rules(1500, Limits.DEFAULT) : RoundRules.DEFAULT;
            this.cluster = new GrowingCluster(rules, random.nextInt(1, 4));
            Arrays.fill(partitionsKnown, cluster.partitions());
            cluster.start();
            pass();
            for (int growth = 1; growth <= 3; growth++) {
                cluster.stop();
                pass();
                cluster.addPartitions(cluster.partitions() + random.nextInt(1, 4));
                pass();
                cluster.repartition();
                pass();
                if (growth == 3 || random.nextBoolean()) {
                    cluster.start();
                    pass();
                }
            }
            for (int second = 0; second < 70; second++, cluster.now += 1000) {
                cluster.work();
            }
        }

        private void pass() {
            for (int ticks = random.nextInt(1, 90); ticks > 0; ticks--, cluster.now += TICK_MS) {
                report(random.nextInt(ACCESS_POINTS));
                cluster.work();
            }
        }

        private void report(int accessPoint) {
            if (random.nextInt(15) == 0) {
                partitionsKnown[accessPoint] = cluster.partitions();
            }
            silent[accessPoint] ^= messy && random.nextInt(5) == 0;
            if (silent[accessPoint]) {
                return;
            }
            String id = "ap" + accessPoint;
            boolean stray = messy && random.nextInt(4) == 0;
            long timestamp = cluster.now - (messy && random.nextInt(3) == 0 ? random.nextInt(30_000) : 0);
            String sensor = "s" + timestamps.size();
            timestamps.put(sensor, timestamp);
            cluster.send(
                    stray ? random.nextInt(cluster.partitions()) : KeyPartition.of(id, partitionsKnown[accessPoint]),
                    Fixtures.feedback(id, sensor, timestamp, null));
        }

        void assertExactlyOnce() {
            List<String> outcomes = new ArrayList<>();
            Map<String, Long> decidedUntil = new HashMap<>();
            for (AllocationDecision decision : cluster.decisions) {
                long start = decision.getRoundStart().toEpochMilli();
                long end = decision.getRoundEnd().toEpochMilli();
                Long before = decidedUntil.put(decision.getAccessPointId(), end);
                assertThat(start).as("seed %d", seed).isGreaterThanOrEqualTo(before == null ? 0 : before);
                decision.getAllocations().forEach(allocation -> {
                    outcomes.add(allocation.getSensorId());
                    assertThat(timestamps.get(allocation.getSensorId()))
                            .as("seed %d", seed)
                            .isGreaterThanOrEqualTo(start)
                            .isLessThan(end);
                });
            }
            cluster.rejections.forEach(rejection -> outcomes.add(rejection.getSensorId()));
            assertThat(outcomes.stream().sorted().toList())
                    .as("seed %d", seed)
                    .isEqualTo(timestamps.keySet().stream().sorted().toList());
            assertThat(cluster.telemetry).as("seed %d", seed).allMatch(round -> round.getSuperseded() == 0);
            assertThat(cluster.states)
                    .allMatch(state -> GrowthMark.countsToHoldFor(state).isEmpty());
        }
    }
}
