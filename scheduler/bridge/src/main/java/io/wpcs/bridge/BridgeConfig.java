package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.bridge.mapping.Mapping;
import io.wpcs.bridge.mqtt.MqttBroker;
import io.wpcs.bridge.mqtt.TopicTemplate;
import io.wpcs.bridge.publish.PublishForm;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * All that a bridge runs with.
 *
 * @param batches whether it joins the reports of one access point and one timestamp
 * @param outlet null if it publishes no decisions
 * @param name tells it from another bridge with the same source; may be empty
 */
public record BridgeConfig(
        Source source,
        Mapping mapping,
        boolean batches,
        @Nullable Outlet outlet,
        String name,
        TopicSetup setup,
        RoundRules rules,
        Codecs codecs) {
    private static final int DIGEST_DIGITS = 12;

    /** Where the gateways' messages come from. */
    public sealed interface Source {}

    /** The MQTT messages that match these filters. */
    public record Subscription(MqttBroker broker, List<String> filters) implements Source {}

    /** The records of a Kafka topic. */
    public record KafkaTopic(String topic) implements Source {}

    /** Where the decisions go, in which form, and the most bytes that the user allows a message. */
    public record Outlet(MqttBroker broker, TopicTemplate template, PublishForm form, int maxBytes) {}

    /** The topic for the messages that give no report. */
    public static String deadLetters(Topics topics) {
        return topics.prefix() + "dead-letters";
    }

    /**
     * Names its MQTT session, its consumer groups and its transactions. It is the same at each start, and differs between
     * sources and between deployments. Changing this formula would orphan every running bridge's position.
     */
    public String id() {
        String sourceText = source instanceof Subscription subscription
                ? "mqtt\0" + String.join("\0", new TreeSet<>(subscription.filters()))
                : "kafka\0" + ((KafkaTopic) source).topic();
        String digest =
                UUID.nameUUIDFromBytes(sourceText.getBytes(UTF_8)).toString().replace("-", "");
        return topics().prefix() + "bridge-" + digest.substring(0, DIGEST_DIGITS) + (name.isEmpty() ? "" : "-" + name);
    }

    Cluster cluster() {
        return setup.cluster();
    }

    Topics topics() {
        return setup.topics();
    }
}
