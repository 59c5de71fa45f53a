package io.wpcs.bridge;

import io.wpcs.bridge.BridgeConfig.Subscription;
import io.wpcs.bridge.mapping.Message;
import io.wpcs.bridge.mapping.Translation;
import io.wpcs.bridge.mapping.Translator;
import io.wpcs.bridge.mqtt.MqttSubscriber;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * From MQTT to the feedback topic, at least once: {@code receive → inbox → translate → write → acknowledge}. Receiving
 * and writing are two tasks, so that each goes on while the other's broker is away.
 */
final class MqttIntake {
    private static final Logger LOG = LoggerFactory.getLogger(MqttIntake.class);
    private static final Duration CHECK_PERIOD = Duration.ofMillis(100);

    private final BridgeConfig config;
    private final Subscription subscription;
    private final KafkaWatch kafka;
    private final Translator translator;
    private final BridgeMetrics tally;
    private final Inbox inbox = new Inbox();
    private boolean hadSession;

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
    }

    void receive(RetryLoop loop) throws InterruptedException {
        try (MqttSubscriber subscriber = new MqttSubscriber(subscription.broker(), config.id(), inbox)) {
            boolean resumed = subscriber.subscribe(subscription.filters());
            if (hadSession && !resumed) {
                LOG.warn("The MQTT broker has lost the session, and any messages in it; turn on its persistence");
            }
            hadSession = true;
            LOG.info("Subscribed to {} at {}, as {}", subscription.filters(), subscription.broker(), config.id());
            loop.working();
            while (loop.pause(CHECK_PERIOD)) {
                subscriber.check();
            }
            // Its thread may be waiting for room, and is needed for the goodbye.
            inbox.close();
        }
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
