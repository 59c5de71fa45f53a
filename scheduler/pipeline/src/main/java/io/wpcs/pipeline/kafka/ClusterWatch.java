package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Instances;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.cluster.TopicFacts;
import io.wpcs.cluster.TopicRules;
import io.wpcs.pipeline.kafka.tenure.TakeoverChecks;
import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/**
 * Checks, beside the chain, that what held at a session's start still holds: each second that the topics are the same
 * ones, and every few seconds their configs and the other instances' settings.
 */
public final class ClusterWatch {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final int THOROUGH_EVERY = 4;

    private final PipelineConfig config;
    private final Topics topics;
    private final Admin admin;
    private final TopicRules rules;
    private final ThrottledLog warnings;
    private final AtomicInteger settingsChanges = new AtomicInteger();
    private final Map<String, TopicFacts> known;
    private final int largestBatch;

    /** Takes the topics as they are now, and warns of what is amiss in them. */
    ClusterWatch(PipelineConfig config, Admin admin, ThrottledLog warnings) {
        this.config = config;
        this.topics = config.topics();
        this.admin = admin;
        this.rules = config.setup().rules();
        this.warnings = warnings;
        this.known = new HashMap<>(TopicFacts.of(config.cluster(), admin, rules.names()));
        Map<String, Map<String, String>> configs = TopicFacts.configs(config.cluster(), admin, known.keySet());
        this.largestBatch = rules.largestBatch(configs);
        rules.check(configs).forEach(warnings::once);
        config.setup().unmetWishes(known, configs).forEach(warnings::once);
    }

    /** The largest batch of records that the topics take. */
    int largestBatch() {
        return largestBatch;
    }

    /** Grows whenever the topic of settings, profiles or beams has come, gone or been replaced. */
    public int settingsChanges() {
        return settingsChanges.get();
    }

    /** Fails when the session must end. */
    Flux<Void> checks() {
        return Flux.interval(PERIOD)
                .onBackpressureDrop()
                .publishOn(Schedulers.boundedElastic(), 1)
                .handle((tick, sink) -> check(tick % THOROUGH_EVERY == 1));
    }

    private void check(boolean thorough) {
        try {
            // Brokers log each denial, so a topic that is hidden is asked for less often.
            List<String> names = thorough ? rules.names() : List.copyOf(known.keySet());
            Map<String, TopicFacts> now = TopicFacts.of(config.cluster(), admin, names);
            names.forEach(topic -> compare(topic, now.get(topic)));
            if (thorough) {
                checkConfigs();
                compareInstances();
            }
        } catch (ClusterException e) {
            if (!e.isPassing()) {
                throw e;
            }
            LOG.debug("The cluster is checked when it is back", e);
        }
    }

    private void compare(String topic, @Nullable TopicFacts now) {
        TopicFacts before = known.get(topic);
        boolean replaced = before != null && (now == null || !now.id().equals(before.id()));
        if (topic.equals(topics.accessPoints()) || rules.optional().contains(topic)) {
            if (replaced && now == null) {
                config.setup().ensure(admin);
            }
            if (replaced || (before == null && now != null)) {
                settingsChanges.incrementAndGet();
            }
        } else if (replaced) {
            throw lost(topic, now != null);
        } else if (before != null && now != null && before.partitions() != now.partitions()) {
            partitionsAdded(topic, before, now);
        }
        known.compute(topic, (name, old) -> now);
    }

    /** A new session creates what is missing, and judges the state. But this one may have written to a new state. */
    private RuntimeException lost(String topic, boolean createdAgain) {
        return topic.equals(topics.state()) && createdAgain
                ? TakeoverChecks.stateLost(topics, "was deleted and created again")
                : new KafkaException(topic + " was deleted with all its records, or ACLs now hide it");
    }

    private void partitionsAdded(String topic, TopicFacts before, TopicFacts now) {
        String change = "%s has gone from %d to %d partitions".formatted(topic, before.partitions(), now.partitions());
        if (topic.equals(topics.feedback()) || topic.equals(topics.state())) {
            throw new KafkaException(change);
        }
        warnings.once(change + ", so an access point's new records may be read before its old ones");
    }

    private void checkConfigs() {
        Map<String, Map<String, String>> configs = TopicFacts.configs(config.cluster(), admin, known.keySet());
        rules.check(configs).forEach(warnings::once);
        if (rules.largestBatch(configs) < largestBatch) {
            throw new KafkaException("a topic's max.message.bytes was lowered to " + rules.largestBatch(configs));
        }
    }

    private void compareInstances() {
        Instances.Group group = new Instances(config.cluster(), admin, config.groupId(), topics.feedback()).group();
        for (Instances.Instance other : group.instances()) {
            List<String> differences =
                    other.settings().map(config.settings()::differencesFrom).orElse(List.of());
            if (!differences.isEmpty()) {
                warnings.once("Instance %s on %s runs with other settings, so decisions depend on who makes them: %s"
                        .formatted(other.id(), other.host(), String.join("; ", differences)));
            }
        }
    }
}
