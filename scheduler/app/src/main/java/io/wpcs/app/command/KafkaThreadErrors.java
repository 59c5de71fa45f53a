package io.wpcs.app.command;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/**
 * Notices when an error of the JVM ends one of the threads that Kafka's clients start. Such a thread has a handler of its own,
 * which only logs, and whoever waits for its work would wait for ever. So the log is the one place to see it, at any level.
 */
public final class KafkaThreadErrors extends TurboFilter {
    private final Consumer<String> fatal;

    /** {@code fatal} takes a line that names the error, on the thread that it ended. */
    public KafkaThreadErrors(Consumer<String> fatal) {
        this.fatal = fatal;
    }

    /** Watches from now on. */
    public void install() {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logback) {
            start();
            logback.addTurboFilter(this);
        }
    }

    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            @Nullable Level level,
            @Nullable String format,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        if (isStarted() && logger.getName().endsWith(".KafkaThread")) {
            Object last = arguments == null || arguments.length == 0 ? thrown : arguments[arguments.length - 1];
            if (last instanceof Error error) {
                fatal.accept("cannot go on after " + error + " in "
                        + Thread.currentThread().getName());
            }
        }
        return FilterReply.NEUTRAL;
    }
}
