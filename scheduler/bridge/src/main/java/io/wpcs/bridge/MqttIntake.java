package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.bridge.BridgeConfig.Subscription;
import io.wpcs.bridge.mapping.Message;
import io.wpcs.bridge.mapping.Translation;
import io.wpcs.bridge.mapping.Translator;
import io.wpcs.bridge.mqtt.MqttSubscriber;
import io.wpcs.bridge.mqtt.Publication;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * From MQTT to the feedback topic, at least once: {@code receive → inbox → translate → write → acknowledge}. Receiving
 * and writing are two tasks, so that each goes on while the other's broker is away.
 */
final class MqttIntake {
    private static final Logger LOG = LoggerFactory.getLogger(MqttIntake.class);
    private static final Duration CHECK_PERIOD = Duration.ofMillis(100);

    private static final byte[] OWN_START = "{\"accessPointId\":".getBytes(UTF_8);

    private final BridgeConfig config;
    private final Subscription subscription;
    private final KafkaWatch kafka;
    private final Translator translator;
    private final BridgeMetrics tally;
    private final Inbox inbox = new Inbox();
    private final Predicate<String> isOwnTopic;
    private boolean hadSession;
    private boolean seesMarks;

    MqttIntake(
            BridgeConfig config,
            Subscription subscription,
            KafkaWatch kafka,
            Translator translator,
            BridgeMetrics tally) {
        this.config = config;
        this.subscription = subscription;
        this.kafka = kafka;
        this.translator = translator;
        this.tally = tally;
        BridgeConfig.Outlet outlet = config.outlet();
        isOwnTopic = outlet == null ? topic -> false : outlet.template().matcher();
    }

    void receive(RetryLoop loop) throws InterruptedException {
        try (MqttSubscriber subscriber = new MqttSubscriber(subscription.broker(), config.id(), this::take)) {
            seesMarks = subscriber.seesMarks();
            for (String filter : subscription.filters()) {
                subscriber.subscribe(filter);
            }
            announce(subscriber);
            loop.working();
            while (!loop.isStopping()) {
                subscriber.receive(CHECK_PERIOD);
            }
        }
    }

    private void announce(MqttSubscriber subscriber) {
        LOG.atLevel(subscriber.isLossless() ? org.slf4j.event.Level.INFO : org.slf4j.event.Level.WARN)
                .log(
                        "Subscribed to {} at {}, as {}. {}",
                        subscription.filters(),
                        subscription.broker(),
                        config.id(),
                        subscriber.promise());
        if (!subscriber.resumedSession() && hadSession) {
            tally.lostSession();
        } else if (!subscriber.resumedSession()) {
            LOG.info(
                    "The MQTT session is new. If this bridge has run before, the broker has lost its session, and any messages in it");
        }
        hadSession = true;
    }

    private void take(Publication message, Runnable acknowledgement) throws InterruptedException {
        if (!seesMarks && isOwn(message)) {
            acknowledgement.run();
            return;
        }
        if (message.packetId() == 0) {
            tally.cameWithQos0(message.topic());
        }
        inbox.add(
                new Message(message.topic(), null, System.currentTimeMillis(), message.payload(), message.size(), null),
                acknowledgement);
    }

    /** MQTT 3.1.1 cannot mark a decision, so it is known by its topic and its first field. */
    private boolean isOwn(Publication message) {
        byte[] payload = message.payload();
        return Arrays.equals(payload, 0, Math.min(payload.length, OWN_START.length), OWN_START, 0, OWN_START.length)
                && isOwnTopic.test(message.topic());
    }

    /** When it is stopped it first empties the inbox, since no broker keeps a message of QoS 0. */
    void write(RetryLoop loop) throws InterruptedException {
        if (!kafka.await(loop)) {
            return;
        }
        try (FeedbackWriter writer = FeedbackWriter.plain(config)) {
            writer.connect();
            loop.working();
            while (true) {
                boolean stopping = loop.isStopping();
                if (stopping) {
                    inbox.close();
                }
                List<Message> messages = inbox.oldest(CHECK_PERIOD);
                if (messages.isEmpty() && stopping) {
                    return;
                }
                List<Translation> translations = translator.translate(messages.iterator());
                writer.write(translations);
                inbox.acknowledge(translations.size());
                tally.written(translations);
            }
        }
    }
}
