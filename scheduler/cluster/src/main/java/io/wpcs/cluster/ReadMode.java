package io.wpcs.cluster;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/** What a {@link TopicReader} is tuned for. */
public enum ReadMode {
    /** Reading what is there already. Its fetches hardly wait, since one that waits holds up the next request. */
    TO_THE_END,

    /** Seeing each record as soon as it is committed. */
    LIVE,

    /**
     * Keeping a view up to date cheaply, with a few large fetches a second. It gives up on a silent broker within
     * seconds, and throws if its position is gone, so that the view can be built again.
     */
    VIEW;

    Map<String, Object> tuning() {
        return switch (this) {
            case TO_THE_END ->
                Map.of(
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 5,
                        ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 16 << 20,
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000,
                        ConsumerConfig.RETRY_BACKOFF_MS_CONFIG, 20,
                        ConsumerConfig.METADATA_MAX_AGE_CONFIG, 10_000);
            case LIVE ->
                Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100, ConsumerConfig.METADATA_MAX_AGE_CONFIG, 10_000);
            case VIEW ->
                Map.of(
                        ConsumerConfig.FETCH_MIN_BYTES_CONFIG,
                        256 << 10,
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        150,
                        ConsumerConfig.FETCH_MAX_BYTES_CONFIG,
                        4 << 20,
                        ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                        5000);
        };
    }

    String offsetReset() {
        return this == VIEW ? "none" : "earliest";
    }

    /** Except for a view, longer than a transaction may stay open. */
    Duration patience() {
        return Duration.ofSeconds(this == VIEW ? 5 : 45);
    }

    Duration pollTimeout() {
        return Duration.ofMillis(
                switch (this) {
                    case TO_THE_END -> 50;
                    case LIVE -> 100;
                    case VIEW -> 250;
                });
    }
}
