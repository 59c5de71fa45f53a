package io.wpcs.cluster;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;

import io.wpcs.schemas.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;

/** What wpcs assumes of its topics' configs. Configs are given by topic, as {@link TopicFacts#configs} has them. */
public record TopicRules(Cluster cluster, Topics topics) {
    /** No record that wpcs writes is larger. */
    public static final int LARGEST_RECORD = 1_000_000;

    static final String LOG_APPEND_TIME = "LogAppendTime";
    static final String COMPACT = "compact";
    static final String DELETE = "delete";

    /**
     * A config that is not as it should be.
     *
     * @param fatal whether a scheduler refuses to run with it
     * @param message names the config, the harm and the cure
     */
    public record Fault(String topic, boolean fatal, String message) {}

    private record Rule(String topic, String key, String needed, boolean fatal, String why, Predicate<String> allows) {}

    /**
     * Refuses a compacted feedback topic, which loses reports.
     *
     * @return false if it could not be checked: the topic is missing, or ACLs deny DescribeConfigs on it
     * @throws ClusterException naming {@code cleanup.policy} and the cure
     */
    public boolean requireWholeFeedback(Admin admin) {
        Map<String, Map<String, String>> configs = TopicFacts.configs(cluster, admin, List.of(topics.feedback()));
        fault(wholeFeedback(), configs).ifPresent(fault -> {
            throw new ClusterException(fault.message());
        });
        return !configs.isEmpty();
    }

    /** Of all topics that can be seen. */
    public List<Fault> faults(Admin admin) {
        return faults(TopicFacts.configs(cluster, admin, names()));
    }

    /**
     * Returns the messages of the faults that a scheduler can run with.
     *
     * @throws ClusterException for any other
     */
    public List<String> check(Map<String, Map<String, String>> configs) {
        List<Fault> faults = faults(configs);
        faults.stream().filter(Fault::fatal).findFirst().ifPresent(fault -> {
            throw new ClusterException(fault.message());
        });
        return faults.stream().map(Fault::message).toList();
    }

    /** The largest batch that every topic takes to which a scheduler writes. */
    public int largestBatch(Map<String, Map<String, String>> configs) {
        return written().stream()
                .flatMap(topic -> value(configs, topic, MAX_MESSAGE_BYTES_CONFIG).stream())
                .mapToInt(Integer::parseInt)
                .reduce(LARGEST_RECORD, Math::min);
    }

    /** All topics of the deployment. */
    public List<String> names() {
        List<String> names = new ArrayList<>(written());
        names.add(topics.accessPoints());
        names.addAll(optional());
        return names;
    }

    /** Those that came with a later release. A scheduler goes on without them if ACLs are from before it. */
    public List<String> optional() {
        return List.of(topics.profiles(), BeamsTopic.nameIn(topics));
    }

    /** Whether a scheduler would refuse this config. */
    boolean forbids(String topic, String key, String value) {
        return rules().stream()
                .filter(Rule::fatal)
                .anyMatch(rule -> fault(rule, Map.of(topic, Map.of(key, value))).isPresent());
    }

    private List<Fault> faults(Map<String, Map<String, String>> configs) {
        return rules().stream().flatMap(rule -> fault(rule, configs).stream()).toList();
    }

    private List<Rule> rules() {
        List<Rule> rules = new ArrayList<>(List.of(
                stamped(topics.feedback(), true, "rounds close by it"),
                wholeFeedback(),
                compacted(topics.state(), "expired state lets a round be decided twice"),
                compacted(topics.accessPoints(), "settings would expire"),
                compacted(topics.profiles(), "profiles would expire"),
                compacted(BeamsTopic.nameIn(topics), "beams that are off would come on again"),
                stamped(topics.state(), false, "the scheduler corrects its clock by it")));
        for (String output : List.of(topics.decisions(), topics.telemetry(), topics.rejected())) {
            // The broker refuses a record with no key in a compacted topic, and a rejection may have none.
            rules.add(whole(output, output.equals(topics.rejected()), "only an access point's last record would stay"));
        }
        for (String topic : List.of(topics.decisions(), topics.telemetry(), topics.state())) {
            rules.add(new Rule(
                    topic,
                    MAX_MESSAGE_BYTES_CONFIG,
                    String.valueOf(LARGEST_RECORD),
                    false,
                    "a round too large for it stops the scheduler",
                    value -> Long.parseLong(value) >= LARGEST_RECORD));
        }
        return rules;
    }

    private List<String> written() {
        return List.of(topics.feedback(), topics.state(), topics.decisions(), topics.telemetry(), topics.rejected());
    }

    private Rule wholeFeedback() {
        return whole(topics.feedback(), true, "compaction keeps only an access point's last report");
    }

    private static Rule whole(String topic, boolean fatal, String why) {
        return new Rule(topic, CLEANUP_POLICY_CONFIG, DELETE, fatal, why, value -> !value.contains(COMPACT));
    }

    private static Rule compacted(String topic, String why) {
        return new Rule(topic, CLEANUP_POLICY_CONFIG, COMPACT, true, why, COMPACT::equals);
    }

    private static Rule stamped(String topic, boolean fatal, String why) {
        return new Rule(topic, MESSAGE_TIMESTAMP_TYPE_CONFIG, LOG_APPEND_TIME, fatal, why, LOG_APPEND_TIME::equals);
    }

    private Optional<Fault> fault(Rule rule, Map<String, Map<String, String>> configs) {
        return value(configs, rule.topic(), rule.key())
                .filter(rule.allows().negate())
                .map(actual -> ("%s has %s=%s but needs %s (%s). Run: kafka-configs.sh --bootstrap-server %s"
                                + " --alter --entity-type topics --entity-name %1$s --add-config %2$s=%4$s")
                        .formatted(rule.topic(), rule.key(), actual, rule.needed(), rule.why(), cluster))
                .map(message -> new Fault(rule.topic(), rule.fatal(), message));
    }

    private static Optional<String> value(Map<String, Map<String, String>> configs, String topic, String key) {
        return Optional.ofNullable(configs.getOrDefault(topic, Map.of()).get(key));
    }
}
