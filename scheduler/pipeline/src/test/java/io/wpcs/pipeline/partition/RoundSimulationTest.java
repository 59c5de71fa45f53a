package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.records.Limits;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.ClosedBy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Random histories of devices, owners and crashes. {@code -Dseed=N} runs one again; {@code -Dseeds=N} runs more. */
class RoundSimulationTest {
    private static final int SEEDS = Integer.getInteger("seeds", 3000);
    private static final int STEPS = 250;
    private static final String LOOP = "\"horizonMs\":20000,\"beams\":1,\"chargingTime\":0.25,\"taskTime\":0.25";
    private static final Limits TIGHT = new Limits(1000, 10, 3, 2, 7, 2);

    @Test
    void thePromisesHoldThroughCrashesAndHandOvers() {
        Set<Object> seen = new HashSet<>();
        forEachSeed(SEEDS, seed -> {
            SimulatedLog log = new World(seed, true).run();
            log.telemetry.forEach(round -> seen.add(round.getClosedBy()));
            log.rejections.forEach(
                    rejection -> seen.add(rejection.getReason() + (rejection.getIndex() == null ? "" : " in a batch")));
            if (log.telemetry.stream()
                    .anyMatch(round -> round.getWarmStart() && round.getWaking() != null && round.getWaking() > 0)) {
                seen.add("a task from a memory");
            }
        });

        if (Long.getLong("seed") == null) {
            assertThat(seen).contains(ClosedBy.COMPLETE, ClosedBy.OVERTAKEN, ClosedBy.DEADLINE, "a task from a memory");
            assertThat(seen)
                    .contains(
                            "MALFORMED",
                            "BAD_TIMESTAMP",
                            "LATE",
                            "OVER_LIMIT",
                            "LATE in a batch",
                            "OVER_LIMIT in a batch",
                            "INVALID in a batch");
        }
    }

    @Test
    void catchingUpGivesTheDecisionsThatRunningLiveGave() {
        forEachSeed(SEEDS / 3, seed -> {
            World world = new World(seed, false);
            SimulatedLog live = world.run();
            SimulatedLog backlog = new SimulatedLog();
            List<SimulatedOwner> owners = new ArrayList<>();
            for (int partition = 0; partition < live.partitions.size(); partition++) {
                backlog.partitions.get(partition).feedback.addAll(live.partitions.get(partition).feedback);
                SimulatedOwner owner =
                        new SimulatedOwner(backlog, partition, world.rules, world.settings, Integer.MAX_VALUE);
                owner.read(Integer.MAX_VALUE);
                owner.tick(world.now);
                owners.add(owner);
            }
            owners.forEach(owner -> owner.commit(world.now));

            assertThat(outcomes(backlog)).isEqualTo(outcomes(live));
        });
    }

    private static Set<String> outcomes(SimulatedLog log) {
        Set<String> outcomes = new TreeSet<>();
        log.telemetry.forEach(round -> outcomes.add(List.of(
                        round.getAccessPointId(),
                        round.getRoundStart(),
                        round.getSensors(),
                        round.getSuperseded(),
                        round.getClosedBy(),
                        round.getClosableAt(),
                        round.getDeliveredReward() == null ? "" : round.getReward() + " " + round.getDeliveredReward())
                .toString()));
        log.rejections.forEach(rejection -> outcomes.add(rejection.getPartition() + ":" + rejection.getOffset() + ":"
                + rejection.getIndex() + " " + rejection.getReason()));
        return outcomes;
    }

    private static void forEachSeed(int count, LongConsumer check) {
        Long only = Long.getLong("seed");
        (only == null ? LongStream.range(0, count) : LongStream.of(only)).forEach(seed -> {
            try {
                check.accept(seed);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
            }
        });
    }

    private static final class World {
        private final Random random;
        private final boolean reconfigures;
        private final RoundRules rules;
        private final SimulatedLog log = new SimulatedLog();
        private final Map<String, String> settings = new HashMap<>();
        private final SimulatedOwner[] owners = new SimulatedOwner[SimulatedLog.ORIGIN.partitions()];
        private final SimulatedDevices devices;
        private final Invariants invariants;
        private long now = T0;

        /** Settings and forgetting depend on when they happen, so only a world without them can be replayed. */
        World(long seed, boolean reconfigures) {
            this.random = new Random(seed * 0x9E3779B97F4A7C15L);
            this.reconfigures = reconfigures;
            long retention = reconfigures && random.nextBoolean() ? 3000 : RoundRules.DEFAULT.stateRetentionMs();
            this.rules = Fixtures.rules(retention, random.nextBoolean() ? TIGHT : Limits.DEFAULT);
            this.devices = new SimulatedDevices(random);
            this.invariants = new Invariants(log, rules);
            settings.put(
                    SimulatedDevices.accessPoint(SimulatedDevices.ACCESS_POINTS - 1 - random.nextInt(2)),
                    "{" + LOOP + "}");
            for (int partition = 0; partition < owners.length; partition++) {
                replace(partition);
            }
        }

        SimulatedLog run() {
            for (int step = 0; step < STEPS; step++) {
                act(random.nextInt(100), random.nextInt(owners.length));
                invariants.check();
            }
            // Forwarded records need a second pass, and their rounds a third.
            for (int pass = 0; pass < 3; pass++) {
                now += 20_000;
                for (SimulatedOwner owner : owners) {
                    owner.read(Integer.MAX_VALUE);
                    owner.tick(now);
                    owner.drain();
                    owner.commit(now);
                }
            }
            invariants.checkAtRest();
            return log;
        }

        private void act(int roll, int partition) {
            if (roll < 45) {
                send(partition);
            } else if (roll < 57) {
                now += random.nextInt(12) == 0 ? random.nextInt(9000) : 100L * random.nextInt(8);
            } else if (roll < 75) {
                owners[partition].read(1 + random.nextInt(8));
            } else if (roll < 83) {
                owners[partition].tick(now);
            } else if (roll < 94) {
                owners[partition].commit(now);
            } else if (roll < 98) {
                replace(partition);
            } else if (reconfigures) {
                changeSettings();
            }
        }

        private void send(int anyPartition) {
            SimulatedDevices.Sent sent = devices.next(now);
            boolean astray = sent.meant() == null || random.nextInt(10) == 0;
            int partition = astray
                    ? anyPartition
                    : SimulatedLog.ORIGIN.partitionOf(sent.meant().getAccessPointId());
            log.append(partition, now, sent.value(), sent.meant(), null);
        }

        private void replace(int partition) {
            owners[partition] =
                    new SimulatedOwner(log, partition, rules, settings, random.nextBoolean() ? 1 : Integer.MAX_VALUE);
        }

        private void changeSettings() {
            int index = random.nextInt(SimulatedDevices.ACCESS_POINTS);
            String id = SimulatedDevices.accessPoint(index);
            String loop = SimulatedDevices.hasStores(index) && random.nextInt(4) > 0 ? "," + LOOP : "";
            String json = "{\"roundLengthMs\":%d,\"roundOffsetMs\":%d,\"powerBudget\":0.0%d%s}"
                    .formatted(500 * (1 + random.nextInt(5)), 100 * random.nextInt(10), 1 + random.nextInt(9), loop);
            settings.put(id, json);
            for (SimulatedOwner owner : owners) {
                owner.settings(id, json);
            }
        }
    }
}
