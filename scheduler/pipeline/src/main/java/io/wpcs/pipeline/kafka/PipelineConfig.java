package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.InstanceSettings;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.Planner;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.util.function.Supplier;

/**
 * Everything that a scheduler runs with.
 *
 * @param groupId shared by the instances that split the work; their transactional ids start with it
 * @param planner makes a planner for one thread
 * @param settings what it tells the other instances of the above
 */
public record PipelineConfig(
        TopicSetup setup,
        String groupId,
        RoundRules rules,
        Codecs codecs,
        Supplier<Planner> planner,
        InstanceSettings settings,
        Capacity capacity) {
    /** The default settings. */
    public static PipelineConfig of(Cluster cluster, Topics topics) {
        return new PipelineConfig(
                TopicSetup.of(cluster, topics),
                topics.prefix() + "scheduler",
                RoundRules.DEFAULT,
                Codecs.defaults(),
                () -> new Planner(Optimizer.alternating()),
                InstanceSettings.DEFAULT,
                Capacity.DEFAULT);
    }

    /** For one of the workers. A static member's id must be its own, and the first keeps the one that was given. */
    PipelineConfig forWorker(int number) {
        return number == 0
                ? this
                : new PipelineConfig(
                        new TopicSetup(
                                cluster().withInstanceIdSuffix("-" + number),
                                topics(),
                                setup.partitions(),
                                setup.replicationFactor(),
                                setup.options()),
                        groupId,
                        rules,
                        codecs,
                        planner,
                        settings,
                        capacity);
    }

    public Cluster cluster() {
        return setup.cluster();
    }

    public Topics topics() {
        return setup.topics();
    }
}
