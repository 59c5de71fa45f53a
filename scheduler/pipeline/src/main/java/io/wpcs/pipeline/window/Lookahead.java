package io.wpcs.pipeline.window;

import io.wpcs.pipeline.feedback.Event;
import io.wpcs.pipeline.feedback.Event.Feedback;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Brings what the next events will need into the processor's cache, and changes nothing.
 *
 * <p>In a city each event is of another access point than the last, so it waits for memory a dozen times in a row. In
 * these short loops the processor waits for many events at once.
 */
final class Lookahead {
    /** Few enough that all that they need stays in the nearest cache. */
    static final int EVENTS = 32;

    private final Map<String, AccessPointRounds> accessPoints;
    private final @Nullable AccessPointRounds[] owners = new AccessPointRounds[EVENTS];
    private final @Nullable OpenRound[] rounds = new OpenRound[EVENTS];

    /** Keeps the compiler from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private long checksum;

    Lookahead(Map<String, AccessPointRounds> accessPoints) {
        this.accessPoints = accessPoints;
    }

    /** For at most {@link #EVENTS}. */
    void preload(List<Event> events) {
        int count = events.size();
        for (int i = 0; i < count; i++) {
            owners[i] = events.get(i) instanceof Feedback feedback ? accessPoints.get(feedback.accessPointId()) : null;
        }
        for (int i = 0; i < count; i++) {
            AccessPointRounds owner = owners[i];
            rounds[i] = owner == null ? null : owner.roundAt(((Feedback) events.get(i)).timestamp());
        }
        long sum = 0;
        for (int i = 0; i < count; i++) {
            OpenRound round = rounds[i];
            sum += round == null ? 0 : round.preload();
        }
        for (int i = 0; i < count; i++) {
            OpenRound round = rounds[i];
            sum += round == null
                    ? 0
                    : round.sensors.preload(((Feedback) events.get(i)).report().sensorId());
        }
        checksum = sum;
        Arrays.fill(owners, null);
        Arrays.fill(rounds, null);
    }
}
