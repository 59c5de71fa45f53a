package io.wpcs.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.load.feed.Hardware;
import io.wpcs.schemas.Topics;
import io.wpcs.testing.Child;
import io.wpcs.testing.Link;
import io.wpcs.testing.Processes;
import io.wpcs.testing.ReferenceRound;
import io.wpcs.testing.TestKafka;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.GroupState;
import org.awaitility.core.ConditionFactory;

/** A deployment of real processes with default timing: brokers, two schedulers, a small, untidy city, and real devices. */
final class Rig implements AutoCloseable {
    /**
     * For a dozen short-lived JVMs on a small, busy machine: no optimizing compiler, and Kafka's own 30 s for the first
     * contact, where wpcs would give up after 8.
     */
    static final Map<String, String> FRUGAL = Map.of(
            "JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m", "WPCS_KAFKA_REQUEST_TIMEOUT_MS", "30000");

    private static final int SCHEDULERS = Brokers.SEATS;
    private static final String GROUP = "wpcs.scheduler";
    private static final String CITY =
            "--preset city --access-points 60 --sensors 20 --duplicates 0.02 --malformed 0.01 --loss 0.02";

    private static final String HARDWARE =
            "--preset hardware --access-points 24 --sensors 20 --duplicates 0.02 --loss 0.02";

    /** Most of its batches have a bad report, and so stay open until their deadline. */
    private static final String LOOP =
            "--preset loop --batches --access-points 24 --sensors 20 --duplicates 0.02 --malformed 0.05 --loss 0.02";
    /** A living scheduler's transaction is over long before this. */
    private static final long STUCK_MS = 400;

    final Brokers brokers;
    private final Processes processes;
    private final Map<String, String> environment;
    private final TestKafka kafka;
    private final Admin admin;
    private final Gateway gateway;
    private final List<Child> loads = new ArrayList<>();
    private final Child[] schedulers = new Child[SCHEDULERS];
    private Path build = Processes.launcher();
    private int joins;

    /** Starts the brokers and the load; {@link #mend} starts the schedulers. */
    Rig(Processes processes, Path directory, int brokerCount, Map<String, String> environment) throws Exception {
        this.environment = environment;
        this.processes = processes;
        this.brokers = new Brokers(processes, directory, brokerCount, environment);
        this.kafka = TestKafka.at(brokers.bootstrapServers());
        TopicSetup.of(Cluster.at(kafka.bootstrapServers()), Topics.DEFAULT).ensure();
        loads.add(wpcs(build, "load " + CITY, kafka.bootstrapServers()));
        this.admin = kafka.admin();
        this.gateway = new Gateway(kafka, TopicSetup.DEFAULT_PARTITIONS);
    }

    private Child wpcs(Path launcher, String arguments, String servers) {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of((arguments + " --bootstrap-servers " + servers).split(" ")));
        return processes.start(command.get(1), environment, command);
    }

    /** Schedulers that start from now on are of this build. */
    void useBuild(Path launcher) {
        build = launcher;
    }

    /** Adds short reports, slots and the closed loop, which the first release does not know. */
    void addHardware() {
        loads.add(wpcs(Processes.launcher(), "load " + HARDWARE, kafka.bootstrapServers()));
        loads.add(wpcs(Processes.launcher(), "load " + LOOP, kafka.bootstrapServers()));
    }

    /** Gives the hardware's bands another weight, once the load has stored their profile. */
    void changeProfile(double weight) {
        patiently("the profile")
                .until(() -> command("profile", "get", Hardware.BAND.name()).exitCode() == 0);
        command("profile", "set", Hardware.BAND.name(), "utilityWeight=" + weight)
                .result();
    }

    private Run command(String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        words.addAll(
                List.of("--bootstrap-servers", kafka.bootstrapServers(), "--set", "kafka.request.timeout.ms=30000"));
        return Run.of(words);
    }

    List<Link> linksOf(Child scheduler) {
        return brokers.links(Arrays.asList(schedulers).indexOf(scheduler));
    }

    /** Replaces the schedulers that are gone, and waits until all share the work and decisions flow. */
    void mend() {
        replaceSchedulers();
        brokers.awaitWhole();
        patiently("a stable group").until(this::groupIsWhole);
        awaitDecisionsAfter(System.currentTimeMillis());
    }

    void replaceSchedulers() {
        for (int seat = 0; seat < SCHEDULERS; seat++) {
            if (schedulers[seat] == null) {
                schedulers[seat] = wpcs(build, "run", brokers.bootstrapServers(seat));
                joins++;
            }
        }
    }

    private boolean groupIsWhole() {
        return TestKafka.get(admin.describeConsumerGroups(List.of(GROUP)).all()).values().stream()
                .anyMatch(group -> group.groupState() == GroupState.STABLE
                        && group.members().size() == SCHEDULERS);
    }

    List<Child> schedulers() {
        return Arrays.stream(schedulers).filter(Objects::nonNull).toList();
    }

    int joins() {
        return joins;
    }

    /** Any other scheduler that ends fails the run. */
    Child expectToEnd(Child scheduler) {
        schedulers[Arrays.asList(schedulers).indexOf(scheduler)] = null;
        return scheduler;
    }

    /** Returns the time by which every partition had delivered a round that was decided after this instant. */
    long awaitDecisionsAfter(long instantMs) {
        return patiently("decisions on every partition")
                .until(() -> gateway.resumedAfter(instantMs), resumed -> resumed.isPresent())
                .getAsLong();
    }

    /** Freezes a scheduler again and again until Kafka shows that it was in a transaction, and returns when that was. */
    long freezeInTransaction(Child scheduler) {
        return patiently("a scheduler caught in a transaction").until(() -> tryToCatch(scheduler), at -> at > 0);
    }

    private long tryToCatch(Child scheduler) {
        scheduler.signal("STOP");
        long frozenAt = System.currentTimeMillis();
        Set<String> open = TestKafka.get(admin.listTransactions(
                                new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING)))
                        .all())
                .stream()
                .map(TransactionListing::transactionalId)
                .collect(Collectors.toSet());
        if (!open.isEmpty()) {
            long listedAt = System.currentTimeMillis();
            pause(STUCK_MS);
            if (TestKafka.get(admin.describeTransactions(open).all()).values().stream()
                    .anyMatch(transaction -> transaction.state() == TransactionState.ONGOING
                            && transaction.transactionStartTimeMs().orElse(Long.MAX_VALUE) <= listedAt)) {
                return frozenAt;
            }
        }
        scheduler.signal("CONT");
        return 0;
    }

    /** Fails on a violation. */
    Run verify() {
        Run run = command("verify");
        assertThat(run.exitCode()).as("%s%s", run.out(), run.err()).isZero();
        return run;
    }

    /** Stops the input, waits until each record has its outcome, and checks that the run exercised them all. */
    Run finish() {
        gateway.close();
        loads.forEach(load -> assertThat(load.stop()).as("%s", load).isZero());
        Run run = patiently("the last rounds")
                .pollDelay(Duration.ofSeconds(2))
                .until(this::verify, audit -> audit.tally("in open rounds") + audit.tally("not yet handled") == 0);
        for (String outcome : List.of("used", "superseded", "rejected", "forwarded")) {
            assertThat(run.tally(outcome)).as(outcome).isPositive();
        }
        assertThat(run.tally("certified") + run.tally("closed loop")).isEqualTo(run.tally("Rounds"));
        JsonNode replay = ReferenceRound.parseLines(
                        command("replay", "--format", "json").result())
                .get(0);
        assertThat(replay.at("/replayed/closedLoop/asRecorded").asLong())
                .as("decided as by a planner that never stopped")
                .isEqualTo(run.tally("closed loop"));
        return run;
    }

    TestKafka kafka() {
        return kafka;
    }

    private ConditionFactory patiently(String what) {
        return await(what)
                .atMost(TestKafka.PATIENCE)
                .pollInterval(Duration.ofMillis(25))
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(IllegalStateException.class)
                .failFast(() -> schedulers().forEach(scheduler -> {
                    if (!scheduler.isAlive()) {
                        throw new AssertionError("a scheduler has ended: " + scheduler);
                    }
                }));
    }

    /** For the length of a fault; waiting for an effect is done on conditions. */
    static void pause(long millis) {
        LockSupport.parkNanos(Duration.ofMillis(millis).toNanos());
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        gateway.close();
        brokers.close();
    }
}
