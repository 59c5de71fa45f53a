package io.wpcs.app.bridge;

import io.wpcs.app.settings.BridgeSettings;
import io.wpcs.app.settings.Settings;
import io.wpcs.bridge.BridgeConfig;
import io.wpcs.bridge.BridgeConfig.KafkaTopic;
import io.wpcs.bridge.BridgeConfig.Outlet;
import io.wpcs.bridge.BridgeConfig.Source;
import io.wpcs.bridge.BridgeConfig.Subscription;
import io.wpcs.bridge.mapping.Mapping;
import io.wpcs.bridge.mqtt.MqttBroker;
import io.wpcs.bridge.mqtt.MqttSubscriber;
import io.wpcs.bridge.mqtt.TopicTemplate;
import io.wpcs.bridge.publish.PublishForm;
import io.wpcs.files.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a bridge's messages come from, and where its decisions go. */
final class RouteOptions {
    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "The MQTT broker: tcp://HOST:PORT, ssl:// for TLS, or ws:// or wss:// for a WebSocket.")
    private @Nullable String url;

    @Option(
            names = "--subscribe",
            paramLabel = "FILTER",
            description = "Take the MQTT messages of these topics, such as 'readers/+/tags'. May be repeated.")
    private List<String> filters = new ArrayList<>();

    @Option(
            names = "--from-topic",
            paramLabel = "TOPIC",
            description = "Take the messages of this Kafka topic instead.")
    private @Nullable String topic;

    @Option(
            names = "--publish",
            paramLabel = "TEMPLATE",
            description = "Send fresh decisions, as JSON, to MQTT topics such as 'decisions/{accessPointId}'.")
    private @Nullable String template;

    @Option(
            names = "--publish-form",
            paramLabel = "FORM",
            description = "decision, the default, is the whole record; schedule is only what a gateway must carry out.")
    private @Nullable PublishForm form;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Gives this bridge a session of its own. Needed only if another has the same source.")
    private String name = "";

    @Option(names = "--batches", description = "Write the reports of one access point and one timestamp as one record.")
    private boolean batches;

    BridgeConfig config(Settings settings, Mapping mapping) {
        if (!name.matches("[\\w.-]{0,32}")) {
            throw new BadInputException("--name must be at most 32 letters, digits, dots, underscores and hyphens");
        }
        return new BridgeConfig(
                source(settings),
                mapping,
                batches,
                outlet(settings),
                name,
                settings.topicSetup(),
                settings.roundRules(),
                settings.codecs());
    }

    /** The source's topic, or its first filter. */
    Optional<String> sourceName() {
        return Optional.ofNullable(topic).or(() -> filters.stream().findFirst());
    }

    private Source source(Settings settings) {
        if (filters.isEmpty() == (topic == null)) {
            throw new BadInputException("give one source: --mqtt URL with --subscribe FILTER, or --from-topic TOPIC");
        }
        if (topic == null) {
            filters.forEach(filter -> checked("--subscribe", () -> MqttSubscriber.checkedFilter(filter)));
            return new Subscription(broker(settings, "--subscribe"), List.copyOf(filters));
        }
        if (!topic.matches("[\\w.-]{1,249}")) {
            throw new BadInputException("--from-topic must be a Kafka topic's name, not '" + topic + "'");
        }
        if (topic.equals(settings.topics().feedback()) || topic.equals(BridgeConfig.deadLetters(settings.topics()))) {
            throw new BadInputException("--from-topic cannot be " + topic + ": the bridge writes to it");
        }
        if (url != null && template == null) {
            throw new BadInputException("beside --from-topic, --mqtt serves only --publish, which is missing");
        }
        return new KafkaTopic(topic);
    }

    private @Nullable Outlet outlet(Settings settings) {
        String text = template;
        if (text == null && form != null) {
            throw new BadInputException("--publish-form needs --publish");
        }
        return text == null
                ? null
                : new Outlet(
                        broker(settings, "--publish"),
                        checked("--publish", () -> new TopicTemplate(text)),
                        Objects.requireNonNullElse(form, PublishForm.DECISION),
                        new BridgeSettings(settings).maxPublishBytes());
    }

    private MqttBroker broker(Settings settings, String neededBy) {
        String text = url;
        if (text == null) {
            throw new BadInputException(neededBy + " needs --mqtt tcp://HOST:PORT");
        }
        return checked("--mqtt", () -> new BridgeSettings(settings).broker(text));
    }

    private static <T> T checked(String option, Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(option + " " + e.getMessage(), e);
        }
    }
}
