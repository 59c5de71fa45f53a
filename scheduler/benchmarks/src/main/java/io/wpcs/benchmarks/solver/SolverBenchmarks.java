package io.wpcs.benchmarks.solver;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code scheduler/benchmarks/run solver}: prints two tables and a JSON line, and fails if a round does not converge. */
@Command(
        name = "run solver",
        description = "Time the solver against the paper's bisection and with slots, and check that it converges.")
public final class SolverBenchmarks implements Callable<Integer> {
    private static final int USUAL_SIZE = 1000;
    private static final List<Integer> SIZES = List.of(10, 100, USUAL_SIZE, 10_000, 100_000);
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
        double bisection = time(new TimedCase(Workload.DRIFT, Start.BISECTION, USUAL_SIZE));
        double cold = time(new TimedCase(Workload.DRIFT, Start.COLD, USUAL_SIZE));
        BySize paper = timeSizes(Workload.DRIFT);
        BySize oneBeam = timeSizes(Workload.ONE_BEAM);
        BySize fourBeams = timeSizes(Workload.FOUR_BEAMS);
        double warm = paper.usual();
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
                        + "\"slotsVsPaper\":%.2f,\"slotsSizeSpread\":%.2f,\"worstPasses\":%d,\"failedRounds\":%d}%n",
                bisection / warm,
                cold / warm,
                warm,
                paper.spread(),
                warm / Math.max(oneBeam.usual(), fourBeams.usual()),
                Math.max(oneBeam.spread(), fourBeams.spread()),
                worstPasses,
                failed);
        return failed == 0 ? 0 : 1;
    }

    /** Warm times for each sensor: at the usual size, and the slowest size's over the fastest's. */
    private record BySize(double usual, double spread) {}

    private static BySize timeSizes(Workload workload) throws RunnerException {
        double usual = time(new TimedCase(workload, Start.WARM, USUAL_SIZE));
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (int size : SIZES) {
            all.accept(size == USUAL_SIZE ? usual : time(new TimedCase(workload, Start.WARM, size)));
        }
        return new BySize(usual, all.getMax() / all.getMin());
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
