package io.wpcs.benchmarks.rig;

import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A broker in its own process, and the programs that run against it. Closing it, or Ctrl-C, leaves nothing behind. */
public final class Rig implements AutoCloseable {
    /** How long a program may take to start. */
    public static final Duration START_LIMIT = Duration.ofSeconds(90);

    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final Path LAUNCHER = Path.of("scheduler", "app", "target", "wpcs", "bin", "wpcs");

    private final Path launcher;
    private final Path directory;
    private final int port;
    private final List<Program> programs = new CopyOnWriteArrayList<>();
    private @Nullable Program broker;

    private Rig(Path launcher) throws IOException {
        this.launcher = launcher;
        directory = Files.createTempDirectory("wpcs-benchmark-");
        try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
            port = free.getLocalPort();
        }
    }

    /** For this build. Returns once the broker listens. */
    public static Rig start() throws IOException, InterruptedException {
        return start(findLauncher());
    }

    /** The same for any build's {@code bin/wpcs}, which then runs the broker too. */
    public static Rig start(Path launcher) throws IOException, InterruptedException {
        Rig rig = new Rig(launcher);
        Runtime.getRuntime().addShutdownHook(new Thread(rig::close));
        String data = rig.directory.resolve("kafka").toString();
        Program broker = rig.wpcs(List.of("-Xms1g", "-Xmx1g"), "broker", "--port", "" + rig.port, "--data-dir", data);
        rig.broker = broker;
        broker.await("listen", START_LIMIT, rig::listens);
        broker.await("answer", START_LIMIT, rig::answers);
        return rig;
    }

    /** Starts any program. */
    public Program program(String name, List<String> command) throws IOException {
        return launch(name, new ProcessBuilder(command));
    }

    /** Starts {@code wpcs bridge} on this broker, with one of the example mappings. */
    public Program bridge(List<String> jvmOptions, String mqttUrl, String filter, String mapping) throws IOException {
        return wpcs(
                jvmOptions,
                "bridge",
                "--bootstrap-servers=" + cluster().bootstrapServers(),
                "--mqtt=" + mqttUrl,
                "--subscribe=" + filter,
                "--map="
                        + launcher.resolve("../../examples/mappings/" + mapping).normalize());
    }

    public Program broker() {
        return Objects.requireNonNull(broker);
    }

    public Cluster cluster() {
        return Cluster.at("127.0.0.1:" + port);
    }

    /** The default settings, on this broker. */
    public Settings settings() {
        return Settings.defaults().with("bootstrapServers", cluster().bootstrapServers());
    }

    /** For files that end with the rig. */
    public Path directory() {
        return directory;
    }

    /** Starts {@code wpcs run} as a user would, with the default settings and any {@code key=value} given. */
    public Program scheduler(List<String> jvmOptions, List<String> settings) throws IOException {

        Stream<String> run = Stream.of("run", "--bootstrap-servers", cluster().bootstrapServers());
        Stream<String> changes = settings.stream().flatMap(setting -> Stream.of("--set", setting));
        return wpcs(jvmOptions, Stream.concat(run, changes).toArray(String[]::new));
    }

    /** Starts a main class of the benchmarks. */
    public Program java(String name, List<String> jvmOptions, Class<?> main, List<String> arguments)
            throws IOException {
        List<String> command = new ArrayList<>();
        command.add(jdkTool("java"));
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        return launch(name, new ProcessBuilder(command));
    }

    /** The path of a program of this JDK. */
    public static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    private Program wpcs(List<String> jvmOptions, String... arguments) throws IOException {

        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments))
                .toList());
        builder.environment().keySet().removeIf(variable -> variable.startsWith("WPCS_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", String.join(" ", jvmOptions));
        return launch((launcher.equals(findLauncher()) ? "wpcs " : "the other build's ") + arguments[0], builder);
    }

    private Program launch(String name, ProcessBuilder builder) throws IOException {
        Path log = directory.resolve(programs.size() + ".log");
        Program program = new Program(
                name,
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(),
                log);
        programs.add(program);
        return program;
    }

    private boolean listens() {
        try (Socket socket = new Socket(LOOPBACK, port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    /** On a busy machine that comes long after it listens. */
    private boolean answers() {
        try {
            cluster().connect().close();
            return true;
        } catch (ClusterException notYet) {
            return false;
        }
    }

    /** The distribution of the checkout that these classes were built in. */
    private static Path findLauncher() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath())
                .flatMap(entry -> Stream.iterate(entry, Objects::nonNull, Path::getParent))
                .map(root -> root.resolve(LAUNCHER))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new BenchmarkException(LAUNCHER + " is missing; use scheduler/benchmarks/run"));
    }

    @Override
    public synchronized void close() {
        programs.stream().skip(1).forEach(Program::stop);
        // The broker's data is not worth flushing.
        programs.forEach(Program::kill);
        if (!Files.exists(directory)) {
            return;
        }
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
