package io.wpcs.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.load.feed.Site;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.AccessPointSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.LoggerFactory;

/**
 * The settings that a feed's access points need. A settings record replaces its forerunner whole, so what an operator
 * has set for them is read first and kept.
 *
 * @param wanted by the feed; they fill in what is not stored
 * @param given by the user; they replace what is stored
 */
record SiteSettings(Map<String, ?> wanted, Map<String, ?> given) {
    /** The records to write, which are none if the topic already says the same. */
    List<ProducerRecord<byte[], byte[]>> changes(Target target, List<Site> sites) {
        boolean staggered = sites.stream().anyMatch(site -> site.roundOffsetMs() != 0);
        if (!staggered && wanted.isEmpty() && given.isEmpty()) {
            return List.of();
        }
        String topic = target.topics().accessPoints();
        Map<String, AccessPointSettings> stored = target.stored(topic, AccessPointSettings.class);
        RecordWriter<AccessPointSettings> writer = target.codecs().writer(AccessPointSettings.class, topic);
        RoundTiming timing = target.timing();
        List<ProducerRecord<byte[], byte[]>> changes = new ArrayList<>();
        Map<String, String> firstKept = new TreeMap<>();
        for (Site site : sites) {
            AccessPointSettings before = stored.getOrDefault(site.accessPointId(), new AccessPointSettings());
            AccessPointSettings after = AccessPointSettings.newBuilder(before).build();
            if (staggered) {
                after.setRoundLengthMs(timing.roundLengthMs());
                after.setRoundOffsetMs(
                        Math.floorMod(timing.roundOffsetMs() + site.roundOffsetMs(), timing.roundLengthMs()));
            }
            wanted.forEach((key, value) -> {
                if (before.get(key) == null) {
                    after.put(key, value);
                } else if (!before.get(key).equals(value) && !given.containsKey(key)) {
                    firstKept.putIfAbsent(key, site.accessPointId() + " has " + before.get(key));
                }
            });
            given.forEach(after::put);
            if (!after.equals(before)) {
                changes.add(new ProducerRecord<>(topic, site.accessPointId().getBytes(UTF_8), writer.write(after)));
            }
        }
        firstKept.forEach((key, example) -> LoggerFactory.getLogger(SiteSettings.class)
                .warn(
                        "Access points keep their stored {} ({}); --set {}={} replaces it",
                        key,
                        example,
                        key,
                        wanted.get(key)));
        return changes;
    }
}
