package io.wpcs.experiments.simulation;

import io.wpcs.load.world.Gauges;
import io.wpcs.load.world.Ranges;
import io.wpcs.load.world.Schedule;
import io.wpcs.load.world.World;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.planner.SensorField;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One world for a number of rounds. Equal simulations give equal scores.
 *
 * @param reportSpread each access point polls its sensors evenly over this share of a round, from its start
 * @param loss the share of the reports that never arrive
 */
public record Simulation(World.Design design, long rounds, double reportSpread, double loss, long seed) {
    /** The first horizons are not scored, since the stores and the means start from chance. */
    private static final int UNSCORED_HORIZONS = 3;

    private static final int USUAL_HORIZONS = 15;
    private static final long MAX_ROUNDS = 100_000_000;

    public Simulation {
        Ranges.check("the reports' spread", reportSpread, 0, 1);
        Ranges.check("loss", loss, 0, 1);
        long unscored = roundsOf(UNSCORED_HORIZONS, design);
        Ranges.check(
                "rounds, of which the first " + unscored + " (three times horizonMs) are not scored,",
                (double) rounds,
                unscored + 1.0,
                MAX_ROUNDS);
    }

    /** Enough for a steady score. */
    public static long usualRounds(World.Design design) {
        return roundsOf(USUAL_HORIZONS, design);
    }

    private static long roundsOf(int horizons, World.Design design) {
        return horizons * design.loop().horizonMs() / design.settings().grid().lengthMs();
    }

    public long scoredRounds() {
        return rounds - roundsOf(UNSCORED_HORIZONS, design);
    }

    public double roundSeconds() {
        return design.settings().grid().lengthMs() / 1000.0;
    }

    /** Plays the closed loop, and shows each round, with the memory that it is planned from, to a watcher. */
    public void watch(Planner planner, BiConsumer<Round, Memory> watcher) {
        play(() -> {
            PlannerController controller = new PlannerController(planner, design.settings());
            return round -> {
                watcher.accept(round, controller.memory());
                return controller.decide(round);
            };
        });
    }

    /** Plays a new world, with a new controller for each access point. */
    Score play(Supplier<Controller> newController) {
        World world = new World(design, 0, seed);
        List<Controller> controllers = Stream.generate(newController)
                .limit(design.venue().accessPoints())
                .toList();
        Scoreboard board = new Scoreboard(this, world);
        SplittableRandom losses = new SplittableRandom(seed).split();
        long lengthMs = design.settings().grid().lengthMs();
        double chargingTime = design.settings().accessPoint().chargingTime();
        world.beginRound(0);
        for (long startMs = 0; startMs < rounds * lengthMs; startMs += lengthMs) {
            List<ReportTable> tables = poll(world, startMs, losses);
            double joules = 0;
            for (int k = 0; k < tables.size(); k++) {
                Round round = new Round("ap-" + k, startMs, startMs + lengthMs, design.settings(), tables.get(k));
                if (round.reports().size() > 0) {
                    joules += world.carryOut(
                            k,
                            new Schedule(
                                    round.startAt(),
                                    chargingTime,
                                    round.end(),
                                    controllers.get(k).decide(round)));
                }
            }
            world.beginRound(startMs + lengthMs);
            board.endRound(joules);
        }
        return board.score();
    }

    /** The reports that reach each access point in one round. */
    private List<ReportTable> poll(World world, long startMs, SplittableRandom losses) {
        List<ReportTable> tables = Stream.generate(() -> new ReportTable(world.size()))
                .limit(design.venue().accessPoints())
                .toList();
        Gauges gauges = new Gauges();
        double[] numbers = new double[SensorField.ALL.size()];
        for (int i = 0; i < world.size(); i++) {
            long atMs =
                    startMs + (long) (reportSpread * design.settings().grid().lengthMs() * i / world.size());
            Profile profile = world.wearable(i).circuit().profile();
            for (int k = 0; k < tables.size(); k++) {
                double gain = world.report(k, i, atMs, gauges);
                if (losses.nextDouble() >= loss && gain > 0) {
                    int fields = put(numbers, SensorField.GAIN, gain)
                            | put(numbers, SensorField.STORED, gauges.storedEnergy())
                            | put(numbers, SensorField.VOLTAGE, gauges.storeVoltage())
                            | put(numbers, SensorField.DELIVERED, gauges.deliveredBits());
                    tables.get(k).put(new Report(world.sensorId(i), profile.name(), atMs, fields, numbers), profile);
                }
            }
        }
        return tables;
    }

    /** Returns the field's bit, if it has a value. */
    private static int put(double[] numbers, SensorField field, double value) {
        numbers[field.index()] = value;
        return Double.isNaN(value) ? 0 : field.bit();
    }
}
