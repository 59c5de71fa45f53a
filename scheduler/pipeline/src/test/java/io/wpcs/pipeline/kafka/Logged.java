package io.wpcs.pipeline.kafka;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.LoggerFactory;
import reactor.core.scheduler.Schedulers;

/** What wpcs logs for one test while others run: on the test's thread, and in the threads and tasks that it starts. */
final class Logged {
    private static final ThreadLocal<Logged> CURRENT = new InheritableThreadLocal<>();

    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
    private final Queue<String> notes = new ConcurrentLinkedQueue<>();

    static {
        AppenderBase<ILoggingEvent> listener = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                Logged log = CURRENT.get();
                if (log != null) {
                    (event.getLevel() == Level.WARN ? log.warnings : log.notes).add(event.getFormattedMessage());
                }
            }
        };
        listener.start();
        ((Logger) LoggerFactory.getLogger("io.wpcs")).addAppender(listener);
        // Reactor's threads serve all tests.
        Schedulers.onScheduleHook(Logged.class.getName(), task -> {
            Logged log = CURRENT.get();
            return () -> {
                CURRENT.set(log);
                task.run();
            };
        });
    }

    void listenOnThisThread() {
        CURRENT.set(this);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }
}
