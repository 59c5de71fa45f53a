package io.wpcs.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Runs {@code bin/wpcs} and other programs for a test, and kills whatever is left when it ends. Their output stays in
 * {@code target/process-logs}. Use it as {@code @RegisterExtension final Processes processes = new Processes();}, or
 * close it yourself.
 */
public final class Processes implements BeforeEachCallback, AfterEachCallback, AutoCloseable {
    private static final Path LOGS = Path.of("target", "process-logs");
    static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    static {
        // An interrupted build must not leave brokers behind.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    }

    private final List<Child> children = new CopyOnWriteArrayList<>();
    private String test;

    public Processes() {
        this("shared");
    }

    /** For use outside JUnit; the name is that of the logs' folder. */
    public Processes(String name) {
        this.test = name;
    }

    /** The packaged {@code bin/wpcs}, which failsafe names in the system property {@code wpcs.launcher}. */
    public static Path launcher() {
        String launcher = System.getProperty("wpcs.launcher");
        if (launcher == null || !Files.isExecutable(Path.of(launcher))) {
            throw new IllegalStateException(
                    "wpcs.launcher is " + launcher + "; run this test as an *IT, by mvn verify");
        }
        return Path.of(launcher).toAbsolutePath();
    }

    /** A loopback port that was free a moment ago. */
    public static int freePort() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts {@code bin/wpcs}. */
    public Child wpcs(String... arguments) {
        return wpcs(Map.of(), List.of(arguments));
    }

    /** Starts {@code bin/wpcs} with more environment variables. */
    public Child wpcs(Map<String, String> environment, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(launcher().toString()));
        command.addAll(arguments);
        return start(arguments.isEmpty() ? "wpcs" : arguments.get(0), environment, command);
    }

    /** Starts any program; the name is for its log files. */
    public Child start(String name, Map<String, String> environment, List<String> command) {
        try {
            Path directory = Files.createDirectories(LOGS.resolve(test));
            String stem = children.size() + "-" + name.replaceAll("\\W", "_");
            Path out = directory.resolve(stem + ".out");
            Path err = directory.resolve(stem + ".err");
            var builder =
                    new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
            isolate(builder, QUICK_START);
            builder.environment().putAll(environment);
            if (System.getProperty("wpcs.launcher") != null) {
                builder.environment().merge("JAVA_OPTS", ClassArchive.OPTIONS, (own, shared) -> shared + " " + own);
            }
            var child = new Child(name, builder.start(), out, err);
            children.add(child);
            return child;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives a program this JDK and these options for it, and none of the user's settings. */
    static void isolate(ProcessBuilder program, String javaOptions) {
        program.environment().keySet().removeIf(variable -> variable.startsWith("WPCS_"));
        program.environment().put("JAVA_HOME", System.getProperty("java.home"));
        program.environment().put("JAVA_OPTS", javaOptions);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        test = context.getRequiredTestClass().getSimpleName() + "."
                + context.getRequiredTestMethod().getName();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        close();
    }

    @Override
    public void close() {
        children.forEach(Child::kill);
    }
}
