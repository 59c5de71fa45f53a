package io.wpcs.bridge.publish;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A decision, or a cancellation, on its way to a gateway.
 *
 * @param staleAfter in epoch ms
 * @param weight about how much of the heap it takes, in allocations
 * @param cut gives its messages, each of at most so many bytes if it can
 * @param done runs once, when it is delivered or given up
 */
public record Parcel(String topic, long staleAfter, int weight, IntFunction<List<byte[]>> cut, Runnable done) {
    /** It never goes stale. */
    public static Parcel cancellation(String topic, String accessPointId, long at) {
        byte[] json = JsonNodeFactory.instance
                .objectNode()
                .put("accessPointId", accessPointId)
                .put("cancel", true)
                .put("at", at)
                .toString()
                .getBytes(StandardCharsets.UTF_8);
        return new Parcel(topic, Long.MAX_VALUE, 0, maxBytes -> List.of(json), () -> {});
    }

    boolean isCancellation() {
        return staleAfter == Long.MAX_VALUE;
    }
}
