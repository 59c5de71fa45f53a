package io.wpcs.benchmarks.solver;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code scheduler/benchmarks/run solver}: prints two tables and a JSON line, and fails if a round does not converge. */
@Command(
        name = "run solver",
        description =
                "Time the solver against the paper's bisection, with slots and in the closed loop, and check that it converges.")
public final class SolverBenchmarks implements Callable<Integer> {
    private static final int USUAL_SIZE = 1000;
    private static final List<Integer> SIZES = List.of(10, 100, USUAL_SIZE, 10_000, 100_000);
    private static final TimedCase BISECTION = new TimedCase(Workload.DRIFT, Start.BISECTION, USUAL_SIZE);
    private static final int TURNS = 3;
    private static final int WIDE_ROUNDS = 100_000;

    @Option(names = "--quick", description = "Time only the workloads that the JSON line reports.")
    boolean quick;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new SolverBenchmarks()).execute(args));
    }

    @Override
    public Integer call() throws RunnerException {
        System.out.println(TimedCase.HEADER);
        Map<TimedCase, Double> medians = timeInTurns();
        double bisection = requireNonNull(medians.get(BISECTION));
        double warm = requireNonNull(medians.get(usual(Workload.DRIFT)));
        double oneBeam = requireNonNull(medians.get(usual(Workload.ONE_BEAM)));
        double loop = requireNonNull(medians.get(usual(Workload.CLOSED_LOOP)));
        double cold = time(new TimedCase(Workload.DRIFT, Start.COLD, USUAL_SIZE));
        double fourBeams = time(usual(Workload.FOUR_BEAMS));
        double paperSpread = spread(Workload.DRIFT, warm);
        double slotsSpread = Math.max(spread(Workload.ONE_BEAM, oneBeam), spread(Workload.FOUR_BEAMS, fourBeams));
        double loopSpread = spread(Workload.CLOSED_LOOP, loop);
        if (!quick) {
            timeOtherWorkloads();
        }

        System.out.printf("%nWide random rounds%n%s%n", Convergence.HEADER);
        int worstPasses = 0;
        int failed = 0;
        for (Start start : List.of(Start.WARM, Start.RESTORED, Start.COLD)) {
            Convergence convergence = new Convergence(start, WIDE_ROUNDS);
            System.out.println(convergence.row());
            worstPasses = Math.max(worstPasses, convergence.worstPasses());
            failed += convergence.failed();
        }

        System.out.printf(
                Locale.ROOT,
                "%n{\"warmVsBisection\":%.0f,\"warmVsCold\":%.2f,\"warmNanosPerSensor\":%.0f,\"sizeSpread\":%.2f,"
                        + "\"slotsVsPaper\":%.2f,\"slotsSizeSpread\":%.2f,\"loopVsSlots\":%.2f,\"loopSizeSpread\":%.2f,"
                        + "\"worstPasses\":%d,\"failedRounds\":%d}%n",
                bisection / warm,
                cold / warm,
                warm,
                paperSpread,
                warm / Math.max(oneBeam, fourBeams),
                slotsSpread,
                oneBeam / loop,
                loopSpread,
                worstPasses,
                failed);
        return failed == 0 ? 0 : 1;
    }

    /** A shared machine's speed varies by the minute, so the cases of the main ratios take turns, and each counts with its median. */
    private static Map<TimedCase, Double> timeInTurns() throws RunnerException {
        Map<TimedCase, double[]> times = new HashMap<>();
        for (int turn = 0; turn < TURNS; turn++) {
            for (TimedCase row :
                    List.of(BISECTION, usual(Workload.DRIFT), usual(Workload.ONE_BEAM), usual(Workload.CLOSED_LOOP))) {
                times.computeIfAbsent(row, first -> new double[TURNS])[turn] = time(row);
            }
        }
        Map<TimedCase, Double> medians = new HashMap<>();
        times.forEach((row, nanos) -> medians.put(row, new Median().evaluate(nanos)));
        return medians;
    }

    private static TimedCase usual(Workload workload) {
        return new TimedCase(workload, Start.WARM, USUAL_SIZE);
    }

    /** The slowest size's time for a sensor over the fastest's. */
    private static double spread(Workload workload, double usual) throws RunnerException {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (int size : SIZES) {
            all.accept(size == USUAL_SIZE ? usual : time(new TimedCase(workload, Start.WARM, size)));
        }
        return all.getMax() / all.getMin();
    }

    private static void timeOtherWorkloads() throws RunnerException {
        time(new TimedCase(Workload.DRIFT, Start.RESTORED, USUAL_SIZE));
        for (Workload workload : Workload.values()) {
            if (workload != Workload.DRIFT && !workload.hasSlots()) {
                time(new TimedCase(workload, Start.WARM, USUAL_SIZE));
                time(new TimedCase(workload, Start.COLD, USUAL_SIZE));
            }
        }
    }

    private static double time(TimedCase row) throws RunnerException {
        TimedCase.Result result = row.measure();
        System.out.println(row.row(result));
        return result.nanos();
    }
}
