package io.wpcs.benchmarks.rig;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Ways to profile and tune the scheduler. A run that uses them is not a run with the default settings. */
public final class SchedulerOptions {
    @Option(
            names = "--jvm",
            paramLabel = "OPTION",
            description = "For the scheduler's JVM alone, as in --jvm=-XX:StartFlightRecording=filename=run.jfr."
                    + " May be repeated.")
    private List<String> jvmOptions = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A setting of the scheduler. May be repeated.")
    private List<String> settings = new ArrayList<>();

    public List<String> jvmOptions() {
        return List.copyOf(jvmOptions);
    }

    public List<String> settings() {
        return List.copyOf(settings);
    }
}
