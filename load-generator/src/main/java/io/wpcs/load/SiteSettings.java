package io.wpcs.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.load.feed.Site;
import io.wpcs.schemas.AccessPointSettings;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.UnreadableRecordException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * The settings that a feed's access points need. A settings record replaces its forerunner whole, so what an operator
 * has set for them is read first and kept.
 */
final class SiteSettings {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(30);

    private SiteSettings() {}

    /** The records to write, which are none if the topic already says the same. */
    static List<ProducerRecord<byte[], byte[]>> changes(Target target, List<Site> sites, OptionalDouble noisePower) {
        boolean staggered = sites.stream().anyMatch(site -> site.roundOffsetMs() != 0);
        if (!staggered && noisePower.isEmpty()) {
            return List.of();
        }
        Map<String, AccessPointSettings> current = read(target);
        RecordWriter<AccessPointSettings> writer = target.codecs()
                .writer(AccessPointSettings.class, target.topics().accessPoints());
        RoundTiming timing = target.timing();
        List<ProducerRecord<byte[], byte[]>> changes = new ArrayList<>();
        for (Site site : sites) {
            AccessPointSettings before = current.getOrDefault(site.accessPointId(), new AccessPointSettings());
            AccessPointSettings.Builder builder = AccessPointSettings.newBuilder(before);
            if (staggered) {
                builder.setRoundLengthMs(timing.roundLengthMs())
                        .setRoundOffsetMs(
                                Math.floorMod(timing.roundOffsetMs() + site.roundOffsetMs(), timing.roundLengthMs()));
            }
            noisePower.ifPresent(builder::setNoisePower);
            AccessPointSettings after = builder.build();
            if (!after.equals(before)) {
                changes.add(new ProducerRecord<>(
                        target.topics().accessPoints(), site.accessPointId().getBytes(UTF_8), writer.write(after)));
            }
        }
        return changes;
    }

    private static Map<String, AccessPointSettings> read(Target target) {
        String topic = target.topics().accessPoints();
        RecordReader<AccessPointSettings> reader = target.codecs().reader(AccessPointSettings.class);
        Map<String, AccessPointSettings> settings = new HashMap<>();
        try (Consumer<byte[], byte[]> consumer = target.consumer("read_committed")) {
            List<TopicPartition> partitions = Target.partitions(consumer, List.of(topic));
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            long heardNanos = System.nanoTime();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                if (System.nanoTime() - heardNanos > SILENCE_LIMIT.toNanos()) {
                    throw new LoadException("Could not read " + topic + " to its end.", null);
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    apply(record, reader, settings);
                    heardNanos = System.nanoTime();
                }
            }
        }
        return settings;
    }

    private static void apply(
            ConsumerRecord<byte[], byte[]> record,
            RecordReader<AccessPointSettings> reader,
            Map<String, AccessPointSettings> settings) {
        if (record.key() == null) {
            return;
        }
        String id = new String(record.key(), UTF_8);
        if (record.value() == null) {
            settings.remove(id);
            return;
        }
        try {
            settings.put(id, reader.read(record.value()));
        } catch (UnreadableRecordException ignored) {
            // As in the scheduler, which reports it, the last good record stays in force.
        }
    }
}
