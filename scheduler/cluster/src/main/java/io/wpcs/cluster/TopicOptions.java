package io.wpcs.cluster;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.COMPRESSION_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_MS_CONFIG;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The user's wishes for the topics that wpcs creates. The first three are for the streams: feedback and the outputs.
 *
 * @param retentionMs -1 for no limit
 * @param retentionBytes of each partition; -1 for no limit
 * @param compression one of Kafka's codecs, or {@code none}
 * @param configs by {@code name} for every topic, or by {@code topic:name} with the topic's name less its prefix
 */
public record TopicOptions(long retentionMs, long retentionBytes, String compression, Map<String, String> configs) {
    public static final TopicOptions DEFAULT =
            new TopicOptions(Duration.ofDays(1).toMillis(), 2L << 30, "none", Map.of());

    private static final List<String> STREAMS = List.of("feedback", "decisions", "telemetry", "rejected");
    private static final String TOPICS = String.join("|", STREAMS) + "|state|access-points|profiles|beams";
    private static final Pattern CONFIG = Pattern.compile("((?:(?:" + TOPICS + "):)?[a-z][\\w.]*) *= *(\\S.*)");

    /** Kafka deletes whole segments, so a partition passes its limits by up to one of these. */
    private static final int SEGMENTS = 8;

    private static final long SMALLEST_SEGMENT = 2 << 20;
    private static final long LARGEST_SEGMENT = 1 << 30;
    private static final long SHORTEST_SEGMENT_MS = Duration.ofMinutes(10).toMillis();

    /** Reads {@link #configs} from {@code segment.bytes=52428800,state:min.insync.replicas=2}. */
    public static Map<String, String> parseConfigs(String text) {
        Map<String, String> configs = new TreeMap<>();
        // A value may hold commas itself.
        for (String item : text.split(",(?=[^,]*=)", -1)) {
            Matcher config = CONFIG.matcher(item.strip());
            if (!config.matches() || configs.put(config.group(1), config.group(2)) != null) {
                throw new IllegalArgumentException("NAME=VALUE or TOPIC:NAME=VALUE, separated by commas and each given"
                        + " once, where TOPIC is one of " + TOPICS.replace("|", ", "));
            }
        }
        return configs;
    }

    /** What the user asked of this topic. */
    Map<String, String> wanted(String topic) {
        Map<String, String> wanted = new TreeMap<>();
        if (STREAMS.contains(topic)) {
            wanted.putAll(limits());
            wanted.entrySet().removeAll(DEFAULT.limits().entrySet());
        }
        configs.forEach((name, value) -> {
            if (!name.contains(":")) {
                wanted.put(name, value);
            }
        });
        configs.forEach((name, value) -> {
            if (name.startsWith(topic + ":")) {
                wanted.put(name.substring(topic.length() + 1), value);
            }
        });
        return wanted;
    }

    /** What a stream gets unless the cluster refuses it. */
    Map<String, String> ofStreams() {
        Map<String, String> preferred = limits();
        preferred.put(CLEANUP_POLICY_CONFIG, TopicRules.DELETE);
        if (retentionBytes > 0) {
            long bytes = Math.max(SMALLEST_SEGMENT, Math.min(LARGEST_SEGMENT, retentionBytes / SEGMENTS));
            preferred.put(SEGMENT_BYTES_CONFIG, String.valueOf(bytes));
        }
        if (retentionMs > 0) {
            preferred.put(SEGMENT_MS_CONFIG, String.valueOf(Math.max(SHORTEST_SEGMENT_MS, retentionMs / SEGMENTS)));
        }
        return preferred;
    }

    private Map<String, String> limits() {
        Map<String, String> limits = new TreeMap<>();
        limits.put(RETENTION_MS_CONFIG, String.valueOf(retentionMs));
        limits.put(RETENTION_BYTES_CONFIG, String.valueOf(retentionBytes));
        if (!compression.equals("none")) {
            limits.put(COMPRESSION_TYPE_CONFIG, compression);
        }
        return limits;
    }
}
