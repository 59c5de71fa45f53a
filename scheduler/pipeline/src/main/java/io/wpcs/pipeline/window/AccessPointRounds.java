package io.wpcs.pipeline.window;

import io.wpcs.pipeline.window.OpenRound.Window;
import io.wpcs.planner.RoundGrid;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One access point's timeline: decided up to some instant, then open rounds in order, never overlapping. */
final class AccessPointRounds {
    private static final int FEWEST_ROWS = 2;

    /** A round starts with room for one more in this many than the last one had. */
    private static final int SLACK = 10;

    private static final int OWN_BYTES = 500;
    private static final int WARM_START_BYTES = 32;

    final String id;

    /** Of its last round; null if an earlier owner closed that. */
    @Nullable
    Closing lastClosing;

    private final List<OpenRound> open = new ArrayList<>(2);
    private final @Nullable RepartitionHold hold;
    private History history;
    private int lastSensorCount;

    AccessPointRounds(String id, History history, RepartitionHold hold) {
        this.id = id;
        this.history = history;
        this.hold = hold.covers(id) ? hold : null;
    }

    boolean isHeld() {
        return hold != null && hold.isOn();
    }

    /** None of its rounds closes by its own rule until log time is past this. */
    long heldUntil() {
        return hold == null ? Long.MIN_VALUE : hold.until();
    }

    History history() {
        return history;
    }

    /** With no decided round that is remembered. It may have had some before it was forgotten. */
    boolean isNew() {
        return history.equals(History.NONE);
    }

    /** With its warm start. */
    long heapBytes() {
        return OWN_BYTES + 4L * id.length() + (long) WARM_START_BYTES * lastSensorCount;
    }

    int openCount() {
        return open.size();
    }

    OpenRound oldest() {
        return open.get(0);
    }

    /**
     * The room that a new round starts with. Only a lone open round, or its successor, gets the last one's size, and
     * only while the heap has plenty: empty room must not cost another report its place.
     */
    int likelySensors(HeapShare heap, int arriving) {
        int least = Math.max(FEWEST_ROWS, arriving);
        return open.size() > 1 || heap.isHalfFull()
                ? least
                : Math.max(least, Math.min(lastSensorCount + lastSensorCount / SLACK, SpareTables.MOST_ROWS_AHEAD));
    }

    @Nullable
    OpenRound roundAt(long timestamp) {
        int next = firstStartingAfter(timestamp);
        return next > 0 && timestamp < open.get(next - 1).end ? open.get(next - 1) : null;
    }

    /** The grid's window for this time, cut short where the grid has changed and it would overlap another round. */
    Window windowAt(long timestamp, RoundGrid grid, long forgottenUntil) {
        int next = firstStartingAfter(timestamp);
        long start = grid.roundStart(timestamp);
        long decidedUntil = isNew() ? forgottenUntil : history.decidedUntil();
        long earliest = next > 0 ? open.get(next - 1).end : decidedUntil;
        long latest = next < open.size() ? open.get(next).start : Long.MAX_VALUE;
        return new Window(Math.max(start, earliest), Math.min(start + grid.lengthMs(), latest));
    }

    void insert(OpenRound round) {
        open.add(firstStartingAfter(round.start), round);
    }

    History recordClosed(OpenRound round, long logTime, long lastOffset) {
        open.remove(round);
        lastSensorCount = round.sensors.size();
        history = new History(round.end, logTime, Math.max(history.lastOffset(), lastOffset), round.overridesJson);
        return history;
    }

    History dropOverrides() {
        history = new History(history.decidedUntil(), history.closedAt(), history.lastOffset(), "");
        return history;
    }

    private int firstStartingAfter(long timestamp) {
        int index = open.size();
        while (index > 0 && open.get(index - 1).start > timestamp) {
            index--;
        }
        return index;
    }
}
