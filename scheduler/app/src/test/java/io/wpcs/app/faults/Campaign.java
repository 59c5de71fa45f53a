package io.wpcs.app.faults;

import io.wpcs.app.testing.Run;
import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The long fault run behind {@code scheduler/faults/run}. */
@Command(
        name = "scheduler/faults/run",
        mixinStandardHelpOptions = true,
        description = "Injects faults into real processes under load, and judges the topics with wpcs verify.")
final class Campaign implements Callable<Integer> {
    private static final int FAULTS_BETWEEN_AUDITS = 5;

    @Option(names = "--faults", paramLabel = "N", description = "Default: 150; a third of them on three brokers.")
    private int faults = 150;

    @Option(names = "--seed", paramLabel = "S", description = "Picks the order and the victims. Default: 1.")
    private long seed = 1;

    @Option(names = "--recovery", description = "Only kill -9 and SIGTERM, on one broker, to time the hand-over.")
    private boolean recovery;

    @Option(
            names = "--upgrade-from",
            paramLabel = "LAUNCHER",
            description = "Begin with this earlier build's bin/wpcs, and replace its schedulers one at a time.")
    private Path earlierBuild;

    @Option(
            names = "--bridge",
            description = "Strike a bridge and its two brokers instead, and judge by what gateways sent and got.")
    private boolean bridge;

    private final Map<String, List<Duration>> recoveries = new TreeMap<>();
    private int injected;
    private int joins;
    private int audits;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Campaign()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Random random = new Random(seed);
        if (bridge) {
            runBridge(random);
        } else if (recovery) {
            run(1, faults, EnumSet.of(Fault.KILL, Fault.KILL_IN_TRANSACTION, Fault.TERMINATE), random);
        } else {
            Set<Fault> replicated = EnumSet.of(Fault.LOSE_BROKER, Fault.RESTART_BROKER, Fault.KILL_IN_TRANSACTION);
            replicated.addAll(Fault.OF_THE_NETWORK);
            Set<Fault> single = EnumSet.complementOf(EnumSet.of(Fault.LOSE_BROKER));
            single.removeAll(Fault.OF_THE_NETWORK);
            run(1, faults - faults / 3, single, random);
            run(3, faults / 3, replicated, random);
        }
        printTally();
        return 0;
    }

    private void run(int brokers, int count, Set<Fault> kinds, Random random) throws Exception {
        if (count <= 0) {
            return;
        }
        Path directory = Files.createTempDirectory("wpcs-faults-");
        System.err.println("Kafka's data is in " + directory + ", and stays there if the run fails");
        try (Processes processes = new Processes("campaign-" + seed + "-" + brokers);
                Rig rig = new Rig(processes, directory, brokers, recovery ? Map.of("JAVA_OPTS", "") : Rig.FRUGAL)) {
            if (earlierBuild != null) {
                upgrade(rig, random);
            }
            rig.addHardware();
            rig.mend();
            int firstJoins = rig.joins();
            for (Fault fault : schedule(count, List.copyOf(kinds), random)) {
                inject(fault.label, () -> fault.inject(rig, random));
                if (injected % FAULTS_BETWEEN_AUDITS == 0) {
                    rig.verify();
                    audits++;
                }
            }
            joins += rig.joins() - firstJoins;
            Run audit = rig.finish();
            System.out.printf(Locale.ROOT, "Brokers: %d, faults: %d%n%s%n", brokers, count, audit.out());
        }
        Utils.delete(directory.toFile());
    }

    private void runBridge(Random random) throws Exception {
        Path directory = Files.createTempDirectory("wpcs-faults-");
        System.err.println("The brokers' data is in " + directory + ", and stays there if the run fails");
        try (Processes processes = new Processes("campaign-" + seed + "-bridge");
                BridgeRig rig = new BridgeRig(processes, directory)) {
            for (BridgeFault fault : schedule(faults, List.of(BridgeFault.values()), random)) {
                inject(fault.label, () -> fault.inject(rig, random));
            }
            System.out.println(rig.finish());
        }
        Utils.delete(directory.toFile());
    }

    private void inject(String label, Supplier<Duration> fault) {
        System.err.printf(Locale.ROOT, "%d/%d %s: ", ++injected, faults, label);
        Duration took = fault.get();
        System.err.println("resumed after " + seconds(took));
        recoveries.computeIfAbsent(label, kind -> new ArrayList<>()).add(took);
    }

    /** While the two builds share the partitions, one of them is frozen in a transaction. */
    private void upgrade(Rig rig, Random random) {
        rig.useBuild(earlierBuild);
        rig.mend();
        rig.useBuild(Processes.launcher());
        for (Child earlier : rig.schedulers()) {
            Fault.FREEZE_IN_TRANSACTION.inject(rig, random);
            if (rig.expectToEnd(earlier).stop() != 0) {
                throw new AssertionError("no clean stop of " + earlier);
            }
            rig.mend();
            rig.verify();
        }
        System.out.println("Upgraded one scheduler at a time, under load.");
    }

    /** Every kind about equally often, in a random order. */
    private static <T> List<T> schedule(int count, List<T> kinds, Random random) {
        List<T> schedule = new ArrayList<>(IntStream.range(0, count)
                .mapToObj(i -> kinds.get(i % kinds.size()))
                .toList());
        Collections.shuffle(schedule, random);
        return schedule;
    }

    private void printTally() {
        String row = "%-34s %6s %16s %16s%n";
        System.out.printf(Locale.ROOT, row, "Fault", "Times", "Median recovery", "Worst recovery");
        recoveries.forEach((fault, times) -> {
            Collections.sort(times);
            String median = seconds(times.get(times.size() / 2));
            System.out.printf(Locale.ROOT, row, fault, times.size(), median, seconds(Collections.max(times)));
        });
        System.out.printf(
                Locale.ROOT,
                "%d faults, %d joins, %d audits under load, no violation; seed %d%n",
                injected,
                joins,
                audits,
                seed);
    }

    private static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0);
    }
}
