package io.wpcs.pipeline.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.planner.Ids;
import io.wpcs.schemas.UnreadableRecordException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The last good value of each key of a compacted topic. For one thread. */
final class LastGood<V> {
    private final String kind;
    private final String keyField;
    private final BiFunction<String, byte[], V> reader;
    private final Map<String, V> good = new HashMap<>();
    private final Set<String> lastWasBad = new HashSet<>();

    /** The keys with a tombstone, and no good record after it. */
    private final Set<String> removed = new HashSet<>();

    private final List<String> missing = new ArrayList<>();
    private long tombstones;

    /**
     * Starts empty.
     *
     * @param kind what a key names, for messages
     * @param keyField the field that may repeat the key
     * @param reader refuses a value with an {@link IllegalArgumentException} or an {@link UnreadableRecordException}
     */
    LastGood(String kind, String keyField, BiFunction<String, byte[], V> reader) {
        this.kind = kind;
        this.keyField = keyField;
        this.reader = reader;
    }

    /** Takes the topic's next record, and says what is wrong with it, if anything. A tombstone removes its key. */
    Optional<String> apply(byte @Nullable [] key, byte @Nullable [] value) {
        if (key == null) {
            return Optional.of("it has no key; the key must be the " + keyField);
        }
        String id = new String(key, UTF_8);
        if (value == null) {
            good.remove(id);
            lastWasBad.remove(id);
            removed.add(id);
            tombstones++;
            return Optional.empty();
        }
        try {
            good.put(id, reader.apply(id, value));
            lastWasBad.remove(id);
            removed.remove(id);
        } catch (UnreadableRecordException | IllegalArgumentException e) {
            lastWasBad.add(id);
            return Optional.of(e.getMessage() + " (" + kind + " " + id + ")");
        }
        // It is kept all the same, since an id may really look like that.
        return Ids.oddity(id)
                .map(oddity -> "the key " + Ids.quote(id) + " " + oddity + ", so it matches no " + kind
                        + " that is not called exactly that. Write the key as the bare " + keyField + ", in UTF-8");
    }

    /**
     * Puts a stored copy back, unless the topic has a good record or a tombstone for its key. Compaction lets a bad
     * record erase the good one before it, and a topic can be deleted or lose records.
     */
    boolean recover(String id, String json) {
        if (json.isEmpty() || good.containsKey(id) || removed.contains(id)) {
            return false;
        }
        good.put(id, reader.apply(id, json.getBytes(UTF_8)));
        if (!lastWasBad.contains(id)) {
            missing.add(id);
        }
        return true;
    }

    /** The keys that were recovered since the last call, and of which the topic has no record at all. */
    List<String> takeMissing() {
        List<String> taken = List.copyOf(missing);
        missing.clear();
        return taken;
    }

    boolean isRemoved(String id) {
        return removed.contains(id);
    }

    long tombstones() {
        return tombstones;
    }

    /** A live view. */
    Map<String, V> values() {
        return good;
    }
}
