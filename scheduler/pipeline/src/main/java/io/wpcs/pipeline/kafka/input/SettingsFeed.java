package io.wpcs.pipeline.kafka.input;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.BeamsTopic;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.pipeline.kafka.BrokerClock;
import io.wpcs.pipeline.kafka.ClusterWatch;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.pipeline.kafka.PipelineMetrics;
import io.wpcs.pipeline.kafka.tenure.Tenure;
import io.wpcs.pipeline.partition.SharedStages;
import io.wpcs.planner.Ids;
import io.wpcs.schemas.RegistryUnavailableException;
import io.wpcs.schemas.Topics;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Scheduler;

/**
 * Keeps the settings, the profiles and the beams up with their topics, on the worker. They are read to their ends before
 * newer feedback is windowed, so settings that were written before a round's first event always apply to that round.
 */
public final class SettingsFeed {
    /** How often it looks when nothing calls for it: at each of the marks that come once a second. */
    private static final long PERIOD_MS = 500;

    /** How far the brokers' clocks are trusted to agree. */
    private static final long SLACK_MS = 1000;

    /** More than for feedback, since no topic records these faults. */
    private static final int REPORTS_PER_MINUTE = 30;

    private final Topics topics;
    private final String beamsTopic;
    private final SettingsTopics source;
    private final SharedStages stages;
    private final BrokerClock clock;
    private final PipelineMetrics metrics;
    private final ThrottledLog warnings;

    /** Records stay here while the schema registry is away. */
    private final Queue<ConsumerRecord<byte[], byte[]>> unapplied = new ArrayDeque<>();

    private long readUpToMs;
    private @Nullable Tenure readFor;

    public SettingsFeed(
            PipelineConfig config,
            Admin admin,
            ClusterWatch watch,
            SharedStages stages,
            BrokerClock clock,
            PipelineMetrics metrics,
            ThrottledLog warnings) {
        this.topics = config.topics();
        this.beamsTopic = BeamsTopic.nameIn(topics);
        this.stages = stages;
        this.clock = clock;
        this.metrics = metrics;
        this.warnings = warnings;
        this.source = new SettingsTopics(config, admin, watch::settingsChanges, warnings, this::reportLoss);
    }

    public Input catchUpFor(Input input) {
        long now = clock.millis();
        boolean fresh = input instanceof Input.Events events && events.newestLogTime() > readUpToMs - SLACK_MS;
        if (fresh || Math.abs(now - readUpToMs) > PERIOD_MS || input.tenure() != readFor || !unapplied.isEmpty()) {
            List<Beams.Order> orders = new ArrayList<>();
            source.read(record -> {
                if (record.topic().equals(beamsTopic)) {
                    BeamsTopic.order(record).ifPresent(orders::add);
                } else {
                    unapplied.add(record);
                }
            });
            stages.obey(orders);
            metrics.obeys(stages.beams());
            for (; !unapplied.isEmpty(); unapplied.remove()) {
                apply(unapplied.element());
            }
            readUpToMs = now;
            readFor = input.tenure();
            reportMissing(topics.accessPoints(), stages.settings().takeMissing());
            reportMissing(topics.profiles(), stages.profiles().takeMissing());
        }
        return input;
    }

    /** The consumer may only be touched on the worker, which then has nothing left to do. */
    public void closeOn(Scheduler worker) {
        source.cancel();
        worker.schedule(() -> {
            source.close();
            worker.dispose();
        });
    }

    private void apply(ConsumerRecord<byte[], byte[]> record) {
        boolean profile = record.topic().equals(topics.profiles());
        try {
            (profile
                            ? stages.profiles().apply(record.key(), record.value())
                            : stages.settings().apply(record.key(), record.value()))
                    .ifPresent(fault -> report(
                            record.topic(),
                            "Ignored the %s at %s partition %d offset %d, keeping the last good %s: %s"
                                    .formatted(
                                            profile ? "profile" : "settings",
                                            record.topic(),
                                            record.partition(),
                                            record.offset(),
                                            profile ? "one" : "ones",
                                            fault)));
        } catch (RegistryUnavailableException e) {
            throw new RegistryWait.HeldRecord(record, e);
        }
    }

    private void reportLoss(String topic, String what) {
        if (topic.equals(beamsTopic)) {
            report(
                    topic,
                    topic + " " + what
                            + ". This instance keeps off what was off, but another may not; run 'wpcs beams off' again");
            return;
        }
        Collection<String> names = topic.equals(topics.profiles())
                ? stages.profiles().snapshot().keySet()
                : stages.settings().accessPoints();
        String kept = names.isEmpty()
                ? ""
                : ". This instance keeps what it had read for " + Ids.listed(names)
                        + ", but another may not; write the lost records again";
        report(topic, topic + " " + what + kept);
    }

    private void reportMissing(String topic, Collection<String> names) {
        if (!names.isEmpty()) {
            report(
                    topic,
                    "%s has lost its record of %s, so the copy in %s stays in force. Write it again, or remove it"
                            .formatted(topic, Ids.listed(names), topics.state()));
        }
    }

    private void report(String topic, String message) {
        if (topic.equals(topics.profiles())) {
            metrics.badProfile();
        } else {
            metrics.badSettings();
        }
        warnings.warn(topic, REPORTS_PER_MINUTE, () -> message);
    }
}
