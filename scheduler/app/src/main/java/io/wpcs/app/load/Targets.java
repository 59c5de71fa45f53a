package io.wpcs.app.load;

import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.Cluster;
import io.wpcs.load.RoundTiming;
import io.wpcs.load.Target;
import io.wpcs.pipeline.settings.RoundRules;
import java.util.Map;

/** Aims the load generator at the deployment that the settings describe. */
public final class Targets {
    private Targets() {}

    /** Does not touch the cluster. */
    public static Target of(Settings settings) {
        Cluster cluster = settings.cluster();
        RoundRules rules = settings.roundRules();
        return new Target(
                cluster.producerConfig(Map.of()),
                cluster.consumerConfig(Map.of()),
                settings.topics(),
                settings.codecs(),
                new RoundTiming(rules.roundLengthMs(), rules.roundOffsetMs(), rules.graceMs(), rules.idleTimeoutMs()));
    }
}
