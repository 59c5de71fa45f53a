package io.wpcs.app.command;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** One line for each event, as text or JSON. An id that a device chose cannot forge a second line. */
final class LogLayout extends LayoutBase<ILoggingEvent> {
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private final boolean json;

    LogLayout(boolean json) {
        this.json = json;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        return (json ? asJson(event) : asText(event)) + System.lineSeparator();
    }

    private static String asText(ILoggingEvent event) {
        String logger = event.getLoggerName();
        String line = String.format(
                "%s %-5s %s%s",
                TIME.format(event.getInstant()),
                event.getLevel(),
                logger.startsWith("io.wpcs.") ? "" : logger + ": ",
                Terminal.printable(String.valueOf(event.getFormattedMessage())));
        IThrowableProxy thrown = event.getThrowableProxy();
        return thrown == null
                ? line
                : line
                        + System.lineSeparator()
                        + ThrowableProxyUtil.asString(thrown).stripTrailing();
    }

    private static String asJson(ILoggingEvent event) {
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("time", TIME.format(event.getInstant()))
                .put("level", event.getLevel().toString())
                .put("logger", event.getLoggerName())
                .put("thread", event.getThreadName())
                .put("message", event.getFormattedMessage());
        if (event.getThrowableProxy() != null) {
            line.put("exception", ThrowableProxyUtil.asString(event.getThrowableProxy()));
        }
        return line.toString();
    }
}
