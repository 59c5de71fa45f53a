package io.wpcs.cluster;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns of what may happen millions of times: a few lines a minute of each kind, and a count of the rest. Thread-safe. */
public final class ThrottledLog {
    private static final Logger LOG = LoggerFactory.getLogger(ThrottledLog.class);
    private static final Duration PERIOD = Duration.ofMinutes(1);
    private static final int LINES_PER_MINUTE = 3;
    private static final int MOST_REMEMBERED = 1000;

    private final Map<String, Kind> kinds = new HashMap<>();

    private final Set<String> said = new HashSet<>();

    private static final class Kind {
        long periodStartNanos = System.nanoTime();
        int lines;
        long unlogged;
    }

    /** For a lasting condition, which is found again and again. */
    public synchronized void once(String message) {
        if (said.size() == MOST_REMEMBERED) {
            said.clear();
        }
        if (said.add(message)) {
            LOG.warn("{}", printable(message));
        }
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
        String line = printable(message.get());
        LOG.warn("{}{}", line, kind.unlogged == 0 ? "" : " (and " + kind.unlogged + " more of this kind)");
        kind.lines++;
        kind.unlogged = 0;
    }

    /** Messages quote what devices sent, which must not forge lines or steer a terminal. */
    private static String printable(String message) {
        return message.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }
}
