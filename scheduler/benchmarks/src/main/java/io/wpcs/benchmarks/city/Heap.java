package io.wpcs.benchmarks.city;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.benchmarks.rig.BenchmarkException;
import io.wpcs.benchmarks.rig.Program;
import io.wpcs.benchmarks.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The scheduler's heap, from its GC log and from jcmd. */
final class Heap {
    private static final Pattern PAUSE = Pattern.compile("Pause .* (\\d+)M->\\d+M\\(\\d+M\\) ([\\d.]+)ms");
    private static final Pattern TOTAL = Pattern.compile("Total +\\d+ +(\\d+)");
    private static final double MIB = 1 << 20;

    private final Path log;
    private int linesRead;

    /** Both are 0 if there was no collection. */
    record Collections(int peakMib, double longestPauseMs) {}

    Heap(Path log) {
        this.log = log;
    }

    List<String> jvmOptions() {
        return List.of("-Xmx1g", "-Xlog:gc:file=" + log + "::filecount=0");
    }

    /** The collections since the last call. */
    Collections takeCollections() throws IOException {
        List<String> lines = Files.readAllLines(log);
        int peakMib = 0;
        double longestPauseMs = 0;
        for (String line : lines.subList(linesRead, lines.size())) {
            Matcher pause = PAUSE.matcher(line);
            if (pause.find()) {
                peakMib = Math.max(peakMib, Integer.parseInt(pause.group(1)));
                longestPauseMs = Math.max(longestPauseMs, Double.parseDouble(pause.group(2)));
            }
        }
        linesRead = lines.size();
        return new Collections(peakMib, longestPauseMs);
    }

    /** What survives a full collection. That stops the scheduler for a moment, so it is not for a measured run. */
    static double liveMib(Program scheduler) throws IOException {
        Process jcmd = new ProcessBuilder(Rig.jdkTool("jcmd"), String.valueOf(scheduler.pid()), "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8);
        Matcher total = TOTAL.matcher(histogram);
        if (!total.find()) {
            throw new BenchmarkException("jcmd gave no histogram: " + histogram);
        }
        return Long.parseLong(total.group(1)) / MIB;
    }
}
