package io.wpcs.dashboard.trouble;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.KeyOrder;
import io.wpcs.dashboard.follow.Projection;
import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.schemas.Topics;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The keys of the settings and profiles topics whose newest record the scheduler ignores. */
public final class IgnoredRecords implements Projection<List<IgnoredRecords.Ignored>> {
    static final int MAX_KEPT = 10_000;

    /** What a topic holds. */
    public enum Kind {
        SETTINGS,
        PROFILE
    }

    /**
     * A key's newest record.
     *
     * @param meantFor the access point or profile, which is the key unless that is in quotes or the like
     * @param time the record's timestamp
     */
    public record Ignored(Kind kind, String key, String meantFor, String fault, long time) {
        boolean concerns(String id) {
            return meantFor.equals(id) || key.equals(id);
        }
    }

    private record Key(Kind kind, String key) {}

    private final Topics topics;
    private final Judges judges;
    /** The one longest ignored comes first. */
    private final Map<Key, Ignored> ignored = new LinkedHashMap<>();

    public IgnoredRecords(Topics topics, Judges judges) {
        this.topics = topics;
        this.judges = judges;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        if (!subscriptions.follows(topics.accessPoints())) {
            subscriptions.followWhole(
                    topics.accessPoints(),
                    handler(Kind.SETTINGS, judges.settings().get()));
            subscriptions.followWhole(
                    topics.profiles(), handler(Kind.PROFILE, judges.profiles().get()));
        }
    }

    /** The newest first. */
    @Override
    public List<Ignored> view(long now) {
        return ignored.values().stream()
                .sorted(Comparator.comparingLong(Ignored::time).reversed())
                .toList();
    }

    Consumer<ConsumerRecord<byte[], byte[]>> handler(Kind kind, Judge judge) {
        KeyOrder order = new KeyOrder();
        return record -> {
            if (order.isNewest(record)) {
                apply(kind, judge, record);
            }
        };
    }

    private void apply(Kind kind, Judge judge, ConsumerRecord<byte[], byte[]> record) {
        String text = record.key() == null ? "" : Rejection.cutId(new String(record.key(), UTF_8));
        Key key = new Key(kind, text);
        ignored.remove(key);
        judge.fault(record.key(), record.value())
                .map(fault ->
                        new Ignored(kind, text, MeantKey.of(text), Rejection.cutDetail(fault), record.timestamp()))
                .ifPresent(found -> ignored.put(key, found));
        if (ignored.size() > MAX_KEPT) {
            ignored.remove(ignored.keySet().iterator().next());
        }
    }
}
