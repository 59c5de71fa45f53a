package io.wpcs.bridge.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Harvester.Point;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import io.wpcs.records.OutputRecords;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.SensorAllocation;
import io.wpcs.testing.Fuzz;
import io.wpcs.testing.Readings;
import io.wpcs.testing.Rounds;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Schedules of the planner's own plans, judged by the model's rules as a gateway would carry them out. */
class ScheduleTest {
    private static final double SLACK = 1 + 1e-9;
    private static final Harvester STEEP =
            Harvester.of(List.of(new Point(-12, 0.08), new Point(-9, 0.44), new Point(-6, 0.55), new Point(3, 0.63)));

    private static List<Sensor> sensors(SplittableRandom random, int count, boolean hardware) {
        return IntStream.range(0, count)
                .mapToObj(n -> Sensor.builder()
                        .sensorId("sensor-%04d".formatted(n))
                        .channelGain(Math.pow(10, random.nextDouble(-4, -2.5)))
                        .utilityWeight(0.04)
                        .sensingRate(random.nextDouble(1e4, 1e5))
                        .sensingEnergyPerBit(random.nextDouble(1e-12, 1e-11) * (hardware ? 300 : 1))
                        .rewardEnergyPerBit(random.nextDouble(1e-12, 1e-11))
                        .cpuFrequency(random.nextDouble(1e8, 1e9))
                        .energyPerCycle(random.nextDouble(1e-14, 1e-13))
                        .maxTransmitPower(n % 3 == 0 ? 1e-6 / 3 : Double.POSITIVE_INFINITY)
                        .radioPower(hardware ? 2e-4 : 0)
                        .harvester(hardware && n % 2 == 0 ? STEEP : null)
                        .build())
                .toList();
    }

    private static AllocationDecision decide(AccessPoint cell, List<Sensor> sensors) {
        Round round = Rounds.of("gateway-1", 1_750_000_000_000L, cell, sensors);
        Plan plan = new Planner(Optimizer.alternating()).plan(round, Memory.NONE);
        AllocationDecision decision = OutputRecords.decision(round, plan, OutputRecords.allocations(round, plan), 0, 1);
        decision.setChargingTime(cell.beams() == 0 ? cell.chargingTime() : null);
        return decision;
    }

    @Test
    void roundingBreaksNoRuleAndCostsLittle() {
        Fuzz.cases(200, random -> {
            int beams = random.nextInt(4);
            AccessPoint cell = AccessPoint.builder()
                    .beams(beams)
                    .powerBudget(random.nextDouble(0.05, 5))
                    .chargingTime(random.nextDouble(0.1, 2))
                    .taskTime(random.nextDouble(0.1, 2))
                    .noisePower(beams == 0 ? 1e-9 : 4e-16)
                    .build();
            List<Sensor> sensors = sensors(random, random.nextInt(1, 40), beams > 0);
            AllocationDecision decision = decide(cell, sensors);

            JsonNode schedule = Readings.json(
                    PublishForm.SCHEDULE.cut(decision, Integer.MAX_VALUE).get(0));

            assertSlotsFit(schedule, cell);
            double bits = 0;
            for (JsonNode task : schedule.get("tasks")) {
                String id = schedule.get("sensors").get(task.get(0).asInt()).asText();
                assertTaskFits(schedule, task, cell, sensors.get(Integer.parseInt(id.substring("sensor-".length()))));
                bits += task.get(1).asLong() + 1;
            }
            double planned = decision.getAllocations().stream()
                    .mapToDouble(SensorAllocation::getSensedBits)
                    .filter(each -> each > 2)
                    .sum();
            assertThat(bits).isGreaterThanOrEqualTo(0.99 * planned);
        });
    }

    /** Each as sensor, beam, start, duration and power. */
    private static List<JsonNode> fullSlots(JsonNode schedule) {
        return schedule.get("slots")
                .valueStream()
                .<JsonNode>map(slot -> JsonNodeFactory.instance
                        .arrayNode()
                        .add(slot.get(0))
                        .addAll(
                                slot.size() == 2
                                        ? List.of(
                                                slot.get(0),
                                                JsonNodeFactory.instance.numberNode(0),
                                                schedule.get("chargingUs"))
                                        : List.of(slot.get(2), slot.get(3), slot.get(4)))
                        .add(slot.get(1)))
                .toList();
    }

    private static void assertSlotsFit(JsonNode schedule, AccessPoint cell) {
        List<JsonNode> slots = fullSlots(schedule);
        for (JsonNode slot : slots) {
            assertThat(slot).allMatch(JsonNode::isIntegralNumber);
            long start = slot.get(2).asLong();
            assertThat(start + slot.get(3).asLong())
                    .isLessThanOrEqualTo(schedule.get("chargingUs").asLong());
            assertThat(schedule.get("chargingUs").asDouble()).isCloseTo(cell.chargingTime() * 1e6, within(1.0));
            List<JsonNode> on = slots.stream()
                    .filter(other -> other.get(2).asLong() <= start
                            && start < other.get(2).asLong() + other.get(3).asLong())
                    .toList();
            assertThat(on).extracting(other -> other.get(0)).doesNotHaveDuplicates();
            assertThat(on).extracting(other -> other.get(1)).doesNotHaveDuplicates();
            assertThat(on.stream().mapToLong(other -> other.get(4).asLong()).sum() / 1e6)
                    .isLessThanOrEqualTo(cell.powerBudget());
        }
    }

    private static void assertTaskFits(JsonNode schedule, JsonNode task, AccessPoint cell, Sensor sensor) {
        double bits = task.get(1).asDouble();
        double ratio = task.get(2).asDouble() / 1000;
        double airtime = task.get(3).asDouble() / 1e6;
        double power = Math.pow(10, task.get(4).asDouble() / 1000) / 1000;
        double cycles = Math.exp(cell.compressionExponent() * ratio) - Math.exp(cell.compressionExponent());
        double harvest = 0;
        for (JsonNode slot : fullSlots(schedule)) {
            double input = slot.get(0).equals(task.get(0))
                    ? sensor.channelGain() * slot.get(4).asDouble() / 1e6
                    : 0;
            harvest += slot.get(3).asDouble()
                    / 1e6
                    * (sensor.harvester() == null
                            ? cell.conversionEfficiency() * input
                            : sensor.harvester().output(input));
        }
        double perBit = sensor.rewardEnergyPerBit() + sensor.sensingEnergyPerBit() + sensor.energyPerCycle() * cycles;
        double capacity = cell.bandwidth() * Math.log1p(power * sensor.channelGain() / cell.noisePower()) / Math.log(2);

        assertThat(ratio).isBetween(1.0, cell.maxCompressionRatio());
        assertThat(power).isLessThanOrEqualTo(sensor.maxTransmitPower() * SLACK);
        assertThat(bits / sensor.sensingRate() + bits * cycles / sensor.cpuFrequency() + airtime)
                .isLessThanOrEqualTo(cell.taskTime() * SLACK);
        assertThat(bits / ratio).as("the uplink").isLessThanOrEqualTo(capacity * airtime * SLACK);
        assertThat(perBit * bits + airtime * (power + sensor.radioPower()))
                .as("energy")
                .isLessThanOrEqualTo(harvest * SLACK);
    }

    @ParameterizedTest
    @CsvSource({"50,0", "500,0", "50,1", "500,1"})
    void needsAFifthOfTheDecisionsBytesAndIsCutToFit(int count, int beams) {
        AccessPoint cell = AccessPoint.builder()
                .beams(beams)
                .powerBudget(3)
                .noisePower(beams == 0 ? 1e-9 : 4e-16)
                .build();
        AllocationDecision decision = decide(cell, sensors(new SplittableRandom(1), count, beams > 0));

        byte[] whole = PublishForm.SCHEDULE.cut(decision, Integer.MAX_VALUE).get(0);
        List<byte[]> parts = PublishForm.SCHEDULE.cut(decision, 1000);

        assertThat(5 * whole.length)
                .isLessThanOrEqualTo(
                        PublishForm.DECISION.cut(decision, Integer.MAX_VALUE).get(0).length);
        assertThat(parts).hasSizeGreaterThan(1).allMatch(part -> part.length <= 1000);
        assertThat(parts.stream().flatMap(ScheduleTest::slots).toList())
                .hasSizeGreaterThan(count / 2)
                .isEqualTo(slots(whole).toList());
    }

    private static Stream<String> slots(byte[] message) {
        JsonNode schedule = Readings.json(message);
        return schedule.get("slots")
                .valueStream()
                .map(slot -> schedule.get("sensors").get(slot.get(0).asInt())
                        + slot.toString().replaceFirst("\\d+", ""));
    }
}
