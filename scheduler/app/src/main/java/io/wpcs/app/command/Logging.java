package io.wpcs.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.LoggerFactory;

/**
 * Logs to standard error. Logback finds this class as a service, which starts faster than an XML file.
 *
 * <p>Libraries are silent, since wpcs reports their failures in its own words. The level debug adds their warnings, and
 * trace their information. Their own debug output is never shown: it can hold secrets.
 */
public final class Logging extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext logback) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        install(logback, false, Level.INFO);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Switches to the given format and level, unless the user has named a Logback file of their own. */
    public static void apply(boolean json, String level) {
        if (System.getProperty("logback.configurationFile") == null
                && LoggerFactory.getILoggerFactory() instanceof LoggerContext logback) {
            install(logback, json, Level.toLevel(level));
        }
    }

    private static void install(LoggerContext logback, boolean json, Level level) {
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setContext(logback);
        encoder.setCharset(UTF_8);
        encoder.setLayout(new LogLayout(json));
        encoder.start();

        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(logback);
        appender.setName("stderr");
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.start();

        Logger root = logback.getLogger(Logger.ROOT_LOGGER_NAME);
        root.detachAppender("stderr");
        root.addAppender(appender);
        root.setLevel(libraryLevel(level));
        logback.getLogger("io.wpcs").setLevel(level);
    }

    private static Level libraryLevel(Level level) {
        return switch (level.toInt()) {
            case Level.TRACE_INT -> Level.INFO;
            case Level.DEBUG_INT -> Level.WARN;
            default -> Level.OFF;
        };
    }
}
