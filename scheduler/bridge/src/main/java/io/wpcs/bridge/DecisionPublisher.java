package io.wpcs.bridge;

import io.wpcs.bridge.BridgeConfig.Outlet;
import io.wpcs.bridge.mqtt.MqttException;
import io.wpcs.bridge.mqtt.MqttPublisher;
import io.wpcs.bridge.publish.GatewayQueues;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** From the gateways' queues to MQTT. */
final class DecisionPublisher implements RetryLoop.Task {
    private static final Logger LOG = LoggerFactory.getLogger(DecisionPublisher.class);
    private static final Duration CHECK_PERIOD = Duration.ofMillis(100);

    private final Outlet outlet;
    private final GatewayQueues queues;
    private final String id;
    private String promise = "";

    DecisionPublisher(BridgeConfig config, Outlet outlet, GatewayQueues queues) {
        this.outlet = outlet;
        this.queues = queues;
        id = config.id() + ".decisions";
    }

    /** If the broker may have hung up on one gateway's message, the others do not wait for the next try. */
    @Override
    public void run(RetryLoop loop) throws InterruptedException {
        for (boolean atOnce = false; !loop.isStopping(); atOnce = true) {
            try (MqttPublisher mqtt = new MqttPublisher(outlet.broker(), id, queues::wake)) {
                if (atOnce) {
                    queues.brokerHadHungUp();
                }
                announce(mqtt);
                loop.working();
                relayUntilLost(loop, mqtt);
            }
        }
    }

    private void announce(MqttPublisher mqtt) {
        if (!promise.equals(mqtt.promise())) {
            promise = mqtt.promise();
            LOG.info("Publishing decisions to {} at {}. {}", outlet.template().text(), outlet.broker(), promise);
        }
    }

    private void relayUntilLost(RetryLoop loop, MqttPublisher mqtt) throws InterruptedException {
        try {
            while (!loop.isStopping() || mqtt.awaitsAnswers()) {
                mqtt.hear();
                if (loop.isStopping() || !mqtt.isReady() || !sendOne(mqtt)) {
                    queues.awaitNews(CHECK_PERIOD);
                }
            }
        } catch (MqttException e) {
            if (!queues.disconnected()) {
                throw e;
            }
            loop.warn(String.valueOf(e.getMessage()));
        }
    }

    private boolean sendOne(MqttPublisher mqtt) throws InterruptedException {
        GatewayQueues.Post post = queues.next(topic -> Math.min(outlet.maxBytes(), mqtt.room(topic)));
        if (post != null) {
            mqtt.publish(post.topic(), post.payload(), post.lifeMs(), post);
        }
        return post != null;
    }
}
