package io.wpcs.cluster;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns of what may happen millions of times: a few lines a minute of each kind, and a count of the rest. Thread-safe. */
public final class ThrottledLog {
    private static final Logger LOG = LoggerFactory.getLogger(ThrottledLog.class);
    private static final Duration PERIOD = Duration.ofMinutes(1);
    private static final int LINES_PER_MINUTE = 3;

    private final Map<String, Kind> kinds = new HashMap<>();

    private static final class Kind {
        long periodStartNanos = System.nanoTime();
        int lines;
        long unlogged;
    }

    public void warn(String name, Supplier<String> message) {
        warn(name, LINES_PER_MINUTE, message);
    }

    public synchronized void warn(String name, int linesPerMinute, Supplier<String> message) {
        Kind kind = kinds.computeIfAbsent(name, unused -> new Kind());
        long now = System.nanoTime();
        if (now - kind.periodStartNanos > PERIOD.toNanos()) {
            kind.periodStartNanos = now;
            kind.lines = 0;
        }
        if (kind.lines == linesPerMinute) {
            kind.unlogged++;
            return;
        }
        // Messages quote what devices sent, which must not forge lines or steer a terminal.
        String line = message.get().replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
        LOG.warn("{}{}", line, kind.unlogged == 0 ? "" : " (and " + kind.unlogged + " more of this kind)");
        kind.lines++;
        kind.unlogged = 0;
    }
}
