package io.wpcs.bridge;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.wpcs.bridge.mapping.Fault;
import io.wpcs.bridge.mapping.Translation;
import io.wpcs.bridge.publish.GatewayQueues;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.planner.Ids;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Counts what becomes of messages and decisions, and warns of those that go no further. Thread-safe. */
final class BridgeMetrics implements GatewayQueues.Listener {
    private final ThrottledLog log = new ThrottledLog();
    private final long startedAt = System.currentTimeMillis();
    private final String deadLetterTopic;
    private final Counter messages;
    private final Counter reports;
    private final Map<Fault.Reason, Counter> deadLetters = new EnumMap<>(Fault.Reason.class);
    private final Counter unprotected;
    private final Counter lostSessions;
    private final Counter published;
    private final Counter stale;
    private final Counter refused;
    private final Counter unreadable;
    private final Counter cancelled;

    BridgeMetrics(MeterRegistry registry, String deadLetterTopic) {
        this.deadLetterTopic = deadLetterTopic;
        messages = Counter.builder("wpcs.bridge.messages")
                .description("Gateways' messages that the bridge is done with")
                .register(registry);
        reports = Counter.builder("wpcs.bridge.reports")
                .description("Reports written to the feedback topic")
                .register(registry);
        for (Fault.Reason reason : Fault.Reason.values()) {
            deadLetters.put(
                    reason,
                    Counter.builder("wpcs.bridge.dead.letters")
                            .description("Messages written to the dead-letter topic")
                            .tag("reason", reason.name())
                            .register(registry));
        }
        unprotected = Counter.builder("wpcs.bridge.unprotected.messages")
                .description("MQTT messages that came with QoS 0, which an outage would have lost")
                .register(registry);
        lostSessions = Counter.builder("wpcs.bridge.lost.sessions")
                .description("Times that the MQTT broker had forgotten this bridge when it connected again")
                .register(registry);
        published = decisions(registry, "published");
        stale = decisions(registry, "stale");
        refused = decisions(registry, "refused");
        unreadable = decisions(registry, "unreadable");
        cancelled = decisions(registry, "cancelled");
    }

    /** Kafka has these for good. */
    void written(List<Translation> translations) {
        long count = 0;
        for (Translation translation : translations) {
            count += translation.reports().size();
            Fault fault = translation.fault();
            if (fault != null) {
                Objects.requireNonNull(deadLetters.get(fault.reason())).increment();
                log.warn(
                        fault.reason().name(),
                        () -> "A message on " + Ids.quote(translation.message().topic()) + " went to " + deadLetterTopic
                                + " as " + fault);
            }
        }
        reports.increment((double) count);
        messages.increment(translations.size());
    }

    /** Only the first is logged: the cause is a setting, which lasts. */
    void cameWithQos0(String topic) {
        if (unprotected.count() == 0) {
            log.once(
                    "A message on " + Ids.quote(topic)
                            + " came with QoS 0, so such reports are lost while the bridge is"
                            + " away, and in a crash. Publish with QoS 1 if you can. wpcs_bridge_unprotected_messages_total counts them");
        }
        unprotected.increment();
    }

    void lostSession() {
        lostSessions.increment();
        log.warn(
                "session",
                () -> "The MQTT broker has lost the session, and any messages in it; turn on its persistence");
    }

    @Override
    public void published() {
        published.increment();
    }

    /** One that went stale before this bridge started is no news. */
    @Override
    public void stale(String topic, long byMs) {
        stale.increment();
        if (System.currentTimeMillis() - byMs > startedAt) {
            log.warn(
                    "stale", () -> "A decision for " + Ids.quote(topic) + " is stale by " + byMs + " ms, and not sent");
        }
    }

    @Override
    public void refused(String topic, String reason) {
        refused.increment();
        log.warn("refused", () -> "The MQTT broker refuses a decision for " + Ids.quote(topic) + ": " + reason);
    }

    @Override
    public void cancelled() {
        cancelled.increment();
    }

    void unreadable(String place, String cause) {
        unreadable.increment();
        log.warn("unreadable", () -> "Cannot read the decision at " + place + ": " + cause);
    }

    private static Counter decisions(MeterRegistry registry, String outcome) {
        return Counter.builder("wpcs.bridge.decisions")
                .description("Decisions, or their parts, by what became of them")
                .tag("outcome", outcome)
                .register(registry);
    }
}
