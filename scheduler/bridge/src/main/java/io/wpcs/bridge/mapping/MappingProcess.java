package io.wpcs.bridge.mapping;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A running {@link MappingMain}, as the bridge sees it. For one thread, except {@link #close}. */
final class MappingProcess implements AutoCloseable {
    private static final List<String> JVM_OPTIONS = List.of(
            "-Xmx" + Mapping.HEAP_MB + "m",
            "-Xmn8m",
            "-Xss4m",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable");

    /** They hold secrets, or options and agents that are meant for the bridge's own JVM. */
    private static final String WITHHELD_VARIABLES = "WPCS_.*|JAVA_TOOL_OPTIONS|JDK_JAVA_OPTIONS|_JAVA_OPTIONS";

    private final Process process;
    private final DataOutputStream requests;
    private final DataInputStream answers;
    private boolean ended;

    private MappingProcess(Process process) {
        this.process = process;
        requests = new DataOutputStream(new BufferedOutputStream(process.getOutputStream(), PipeFormat.BUFFER_BYTES));
        answers = new DataInputStream(new BufferedInputStream(process.getInputStream(), PipeFormat.BUFFER_BYTES));
    }

    /** Returns once the program is compiled. */
    static MappingProcess start(Mapping mapping) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM_OPTIONS);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), MappingMain.class.getName()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().keySet().removeIf(variable -> variable.matches(WITHHELD_VARIABLES));
        try {
            MappingProcess started = new MappingProcess(builder.start());
            PipeFormat.writeMapping(started.requests, mapping);
            String compileError = PipeFormat.readText(started.answers);
            if (!compileError.isEmpty()) {
                started.close();
                throw new MappingException(compileError, null, true);
            }
            return started;
        } catch (IOException e) {
            throw new MappingException("cannot start a process for " + mapping.name() + ": " + e, e, false);
        }
    }

    /** The outputs of the batch's first messages. There are none only if the process has ended. */
    List<Outputs> apply(List<Message> batch) {
        List<Outputs> all = new ArrayList<>(batch.size());
        try {
            PipeFormat.writeBatch(requests, batch);
            for (Outputs next = PipeFormat.readOutputs(answers); next != null; next = PipeFormat.readOutputs(answers)) {
                all.add(next);
            }
        } catch (IOException e) {
            ended = true;
            close();
        }
        return all;
    }

    boolean hasEnded() {
        return ended;
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
