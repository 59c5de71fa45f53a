package io.wpcs.benchmarks.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A process of the rig, whose output goes to a log file. */
public final class Program {
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(15);
    private static final long CHECK_MS = 20;
    private static final int LINES_SHOWN = 30;

    private final String name;
    private final Process process;
    private final Path log;

    Program(String name, Process process, Path log) {
        this.name = name;
        this.process = process;
        this.log = log;
    }

    public String name() {
        return name;
    }

    public long pid() {
        return process.pid();
    }

    /** The CPU time of all its threads so far. */
    public Duration cpu() {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** What its JVM was given before the class path. */
    public List<String> jvmOptions() {
        return List.of(process.info().arguments().orElseThrow()).stream()
                .takeWhile(argument -> !argument.equals("-cp"))
                .toList();
    }

    /** Waits for something that this program brings about, and fails with its log if it ends or takes too long. */
    public void await(String goal, Duration limit, BooleanSupplier reached) throws IOException, InterruptedException {
        long start = System.nanoTime();
        while (!reached.getAsBoolean()) {
            requireAlive();
            if (System.nanoTime() - start > limit.toNanos()) {
                throw failure("did not " + goal + " in " + limit.toSeconds() + " s");
            }
            Thread.sleep(CHECK_MS);
        }
    }

    public boolean hasLogged(String text) {
        return log().contains(text);
    }

    public String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void requireAlive() throws IOException {
        if (!process.isAlive()) {
            throw failure("ended with code " + process.exitValue());
        }
    }

    /** Asks first, so that a flight recording is written. */
    public void stop() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                .join();
        kill();
    }

    /** With SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    private BenchmarkException failure(String what) throws IOException {
        List<String> lines = Files.readAllLines(log);
        List<String> last = lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size());
        return new BenchmarkException(name + " " + what + ". Its log ends:\n" + String.join("\n", last));
    }
}
