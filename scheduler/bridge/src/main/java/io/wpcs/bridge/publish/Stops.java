package io.wpcs.bridge.publish;

import io.wpcs.cluster.Beams;
import io.wpcs.schemas.v3.AllocationDecision;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;

/** What {@code beams off} means for a bridge: who gets a cancellation, and which decisions are withheld. For one thread. */
public final class Stops {
    private static final int MOST_REMEMBERED = 200_000;
    private static final long NEVER = Long.MIN_VALUE;

    private final ObjLongConsumer<String> cancel;

    /** Each access point that may have a plan, with the time of its last stop. The longest unheard of comes first. */
    private final Map<String, Long> stoppedAt = new LinkedHashMap<>(16, 0.75f, true);

    private Beams beams = Beams.ON;
    private long allStoppedAt = NEVER;
    private boolean started;

    /** @param cancel takes an access point, and the time of its stop */
    public Stops(ObjLongConsumer<String> cancel) {
        this.cancel = cancel;
    }

    /** Takes the next orders, or all again. At the start, a stop that is already lifted cancels nothing: the plan that is out may be newer. */
    public void obey(List<Beams.Order> orders, Beams after) {
        long knownUntil = started ? beams.mark().time() : Long.MAX_VALUE;
        for (Beams.Order order : orders) {
            String named = order.accessPointId();
            if (order.off() && named == null) {
                allStoppedAt = Math.max(allStoppedAt, order.time());
            }
            if (order.off()) {
                for (String id : named == null ? List.copyOf(stoppedAt.keySet()) : List.of(named)) {
                    stop(id, order.time(), order.time() >= knownUntil || after.isOff(id));
                }
            }
        }
        beams = after;
        started = true;
    }

    /** Notes an access point that has had a decision. If a stop for all has not reached it, it does now. */
    public void saw(String accessPointId) {
        stop(accessPointId, beams.offSince(accessPointId).orElse(NEVER), true);
    }

    /** Whether a decision with this timestamp would charge against a stop: one that holds, or one that came after it. */
    public boolean withholds(AllocationDecision decision, long writtenAt) {
        String id = decision.getAccessPointId();
        return (beams.isOff(id) || writtenAt <= Math.max(allStoppedAt, stoppedAt.getOrDefault(id, NEVER)))
                && decision.getAllocations().stream().anyMatch(allocation -> allocation.getBeamPower() > 0);
    }

    private void stop(String id, long time, boolean cancels) {
        long last = stoppedAt.getOrDefault(id, NEVER);
        stoppedAt.put(id, Math.max(last, time));
        if (stoppedAt.size() > MOST_REMEMBERED) {
            stoppedAt.remove(stoppedAt.keySet().iterator().next());
        }
        if (time > last && cancels) {
            cancel.accept(id, time);
        }
    }
}
