package io.wpcs.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Decided;
import io.wpcs.cluster.KeyOrder;
import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.schemas.Topics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Every access point that has settings or a round that was read, so that one that is absent can be missed. */
final class Inventory {
    private static final int MAX_NAMED = 12;
    private static final int MAX_PARTITIONS = 1000;

    private final KeyOrder order = new KeyOrder();
    private final Set<String> configured = new HashSet<>();
    private final Map<String, Long> silentAfter = new HashMap<>();

    /** Some access points, and the first few of their ids. */
    record Group(long count, List<String> named) {
        static Group of(Stream<String> ids) {
            List<String> all = ids.toList();
            return new Group(all.size(), all.stream().sorted().limit(MAX_NAMED).toList());
        }
    }

    /** Those {@code unseen} have settings, and no round among those that were read. */
    record Summary(long online, Group silent, Group unseen) {}

    void subscribe(Subscriptions subscriptions, Topics topics) {
        Map<Integer, Long> starts =
                IntStream.range(0, MAX_PARTITIONS).boxed().collect(Collectors.toMap(number -> number, number -> 0L));
        subscriptions.followIfAllowed(topics.accessPoints(), null, starts, Long.MAX_VALUE, this::addSettings);
    }

    void add(RoundFigures round) {
        if (silentAfter.size() < CityProjection.MAX_ACCESS_POINTS || silentAfter.containsKey(round.id())) {
            silentAfter.merge(round.id(), round.decidedAt() + Decided.silenceMs(round.lengthMs()), Math::max);
        }
    }

    Summary summary(long now) {
        Group silent = Group.of(silentAfter.entrySet().stream()
                .filter(one -> one.getValue() < now)
                .map(Map.Entry::getKey));
        return new Summary(
                silentAfter.size() - silent.count(),
                silent,
                Group.of(configured.stream().filter(id -> !silentAfter.containsKey(id))));
    }

    private void addSettings(ConsumerRecord<byte[], byte[]> record) {
        if (record.key() == null || !order.isNewest(record)) {
            return;
        }
        String id = new String(record.key(), UTF_8);
        if (record.value() == null) {
            configured.remove(id);
        } else if (configured.size() < CityProjection.MAX_ACCESS_POINTS) {
            configured.add(id);
        }
    }
}
