package io.wpcs.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.core.ConditionTimeoutException;

/** A process started by {@link Processes}. A failed wait shows the end of its output. */
public final class Child {
    private static final int SHOWN_CHARS = 4000;

    private final String name;
    private final Process process;
    private final Path out;
    private final Path err;

    Child(String name, Process process, Path out, Path err) {
        this.name = name;
        this.process = process;
        this.out = out;
        this.err = err;
    }

    /** Standard output so far. */
    public String out() {
        return read(out);
    }

    /** Standard error so far. */
    public String err() {
        return read(err);
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Writes all of standard input, and closes it. */
    public Child input(String text) {
        try (OutputStream stdin = process.getOutputStream()) {
            stdin.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    /** Waits until either stream holds a match, and returns it. */
    public MatchResult awaitOutput(String regex) {
        Pattern pattern = Pattern.compile(regex);
        try {
            await().atMost(TestKafka.PATIENCE)
                    .pollInterval(Duration.ofMillis(50))
                    .until(() -> !isAlive() || pattern.matcher(out() + err()).find());
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("no " + regex + " in time from " + this, e);
        }
        Matcher matcher = pattern.matcher(out() + err());
        if (!matcher.find()) {
            throw new AssertionError("no " + regex + " before the end of " + this);
        }
        return matcher.toMatchResult();
    }

    /** Waits for the end, and returns the exit code. */
    public int awaitExit() {
        return awaitExit(TestKafka.PATIENCE);
    }

    public int awaitExit(Duration patience) {
        try {
            if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new AssertionError("no exit in time from " + this);
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Waits for the end, and fails unless the exit code is 0. */
    public Child awaitSuccess() {
        if (awaitExit() != 0) {
            throw new AssertionError("exit code " + process.exitValue() + " from " + this);
        }
        return this;
    }

    /** Sends a signal by its name: {@code TERM}, {@code INT}, {@code STOP}, {@code CONT}. */
    public void signal(String signal) {
        try {
            Process kill = new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid()).start();
            if (kill.onExit().join().exitValue() != 0) {
                throw new AssertionError("cannot send " + signal + " to " + this);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends SIGTERM, and returns the exit code. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    /** Sends SIGKILL, also to its children, and waits for the end. */
    public void kill() {
        if (isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
            awaitExit();
        }
    }

    @Override
    public String toString() {
        return name + "\n--- " + out + "\n" + end(out()) + "\n--- " + err + "\n" + end(err());
    }

    private static String end(String text) {
        return text.substring(Math.max(0, text.length() - SHOWN_CHARS));
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
