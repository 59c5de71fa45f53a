package io.wpcs.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.utils.Utils;

/** Where a key lies in a topic. */
public final class KeyPartition {
    private KeyPartition() {}

    /** The partition that Kafka's Java producer gives this key. */
    public static int of(String key, int partitions) {
        return Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % partitions;
    }
}
