package io.wpcs.audit;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.OutputRecords;
import io.wpcs.records.Provenance;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundTerms;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.HarvesterPoint;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorFeedback;
import io.wpcs.testing.Fuzz;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One access point's closed-loop rounds as the planner decides them. Sensor n's counter rises by 100·n in each. */
final class LoopRounds {
    static final int SENSORS = 12;

    private static final long ORIGIN = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();
    private static final double STORAGE = 2.6e-5;

    final Map<String, Object> settings = new HashMap<>(Map.of(
            "powerBudget",
            3.0,
            "beams",
            2,
            "noisePower",
            4e-16,
            "energyPrice",
            1e-3,
            "horizonMs",
            6000L,
            "minSlotTime",
            0.05));
    Memory memory = Memory.NONE;

    private final Planner planner = new Planner(Optimizer.alternating());
    private final SplittableRandom random;
    private int index;

    LoopRounds(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Under settings drawn at random. */
    LoopRounds varied() {
        settings.put("beams", 1 + random.nextInt(4));
        settings.put("powerBudget", Fuzz.pick(random, List.of(0.0, 0.3, 3.0, 30.0)));
        settings.put("maxBeamPower", Fuzz.pick(random, List.of(0.5, 100.0)));
        settings.put("minSlotTime", Fuzz.pick(random, List.of(0.0, 0.02, 0.33, 0.7)));
        settings.put("chargingTime", Fuzz.pick(random, List.of(0.7, 1.0)));
        settings.put("leadMs", Fuzz.pick(random, List.of(0L, 500L, 3000L)));
        settings.put("policy", Fuzz.pick(random, List.of("optimal", "fixed-ratio", "no-compression")));
        settings.put("compression", Fuzz.pick(random, List.of("lossless", "lossy")));
        settings.put("fadeMarginDb", Fuzz.pick(random, List.of(0.0, 3.0)));
        return this;
    }

    List<Solved> next(int rounds) {
        return Stream.generate(() -> next(reports -> {})).limit(rounds).toList();
    }

    /** The next round, whose reports are changed before it is planned. */
    Solved next(Consumer<List<SensorFeedback>> change) {
        long start = ORIGIN + index * Solved.LENGTH_MS;
        List<SensorFeedback> reports = new ArrayList<>(
                IntStream.range(0, SENSORS).mapToObj(n -> report(n, start)).toList());
        index++;
        change.accept(reports);
        RoundTerms terms =
                new RoundTerms(AppliedSettings.of(settings), Map.of("tag", SettingsRecords.profile("tag", tag())));
        Round round = new Round(Stage.ID, start, start + Solved.LENGTH_MS, terms.settings(), new ReportTable(SENSORS));
        FeedbackDecoder decoder = FeedbackDecoder.lenient(Codecs.defaults());
        for (SensorFeedback report : reports) {
            Event event = decoder.decode(new RawRecord(0, start, null, Stage.bytes(SensorFeedback.class, report)));
            terms.admit(((Event.Feedback) event).reports().get(0), round.reports());
        }
        Plan plan = planner.plan(round, memory);
        memory = plan.memory();
        AllocationDecision decision = OutputRecords.decision(round, plan, OutputRecords.allocations(round, plan), 0, 1);
        RewardTelemetry telemetry = new OutputRecords()
                .telemetry(round, plan, Provenance.ofFile(0, ClosedBy.COMPLETE, start), 1, round.end());
        return new Solved(reports, decision, telemetry);
    }

    /** The first is flat and out of reach, so no decision lists it. */
    private SensorFeedback report(int number, long start) {
        return SensorFeedback.newBuilder()
                .setAccessPointId(Stage.ID)
                .setSensorId("s" + number)
                .setTimestamp(Instant.ofEpochMilli(start + random.nextInt(2000)))
                .setProfile("tag")
                .setChannelGainDb(number == 0 ? -90 : random.nextDouble(-45, -28))
                .setStoredEnergy(number == 0 ? 0 : random.nextDouble(STORAGE))
                .setDeliveredBits(1e6 + 100.0 * number * index)
                .build();
    }

    private static DeviceProfile tag() {
        DeviceProfile tag = new DeviceProfile();
        Map.of(
                        "utilityWeight",
                        0.02,
                        "sensingRate",
                        1000.0,
                        "sensingEnergyPerBit",
                        5e-9,
                        "rewardEnergyPerBit",
                        1e-10,
                        "cpuFrequency",
                        2e6,
                        "energyPerCycle",
                        1e-10,
                        "maxTransmitPower",
                        1e-3)
                .forEach(tag::put);
        Map.of("storage", STORAGE, "reserveEnergy", 1e-5, "wakeEnergy", 2e-6, "sleepPower", 1e-7)
                .forEach(tag::put);
        tag.setHarvester(List.of(new HarvesterPoint(-20.0, 0.05), new HarvesterPoint(-6.0, 0.5)));
        return tag;
    }
}
