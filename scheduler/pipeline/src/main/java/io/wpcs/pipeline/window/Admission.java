package io.wpcs.pipeline.window;

import static io.wpcs.schemas.RejectionReason.LATE;
import static io.wpcs.schemas.RejectionReason.OVER_LIMIT;

import io.wpcs.planner.Profile;
import io.wpcs.planner.RoundProfiles;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.Fault;
import io.wpcs.records.Limits;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Says why a partition cannot take a report: it is late, or there is no room. Each method returns null if it can. */
final class Admission {
    private static final String HEAP_CURE = "; raise -Xmx in JAVA_OPTS, or add instances";

    private final Limits limits;
    private final HeapShare heap;
    private final String heapIsFull;
    private int openSensors;

    Admission(Limits limits, HeapShare heap) {
        this.limits = limits;
        this.heap = heap;
        this.heapIsFull =
                "open rounds and warm starts fill their " + heap.capacityMib() + " MiB of the heap" + HEAP_CURE;
    }

    void countOpenSensors(int change) {
        openSensors += change;
    }

    /** Whether a {@link RepartitionHold} keeps rounds open that are overtaken. It lets them go well before a report finds no room. */
    boolean mayWait(AccessPointRounds accessPoint) {
        return accessPoint.isHeld() && openSensors < limits.maxOpenSensors() / 2 && !heap.isHalfFull();
    }

    /**
     * For a report that would open a round.
     *
     * @param roundStart where that round would start
     * @param others the number of other access points that the partition remembers; 0 if it remembers this one
     */
    @Nullable
    Fault toOpen(AccessPointRounds accessPoint, Feedback feedback, long roundStart, long forgottenUntil, int others) {
        long decidedUntil = accessPoint.history().decidedUntil();
        if (feedback.timestamp() < decidedUntil) {
            Closing last = accessPoint.lastClosing;
            return late(
                    feedback,
                    "this access point's rounds are decided until " + Instant.ofEpochMilli(decidedUntil)
                            + (last == null ? "" : ". The last of them closed " + last.inWords()));
        }
        if (accessPoint.isNew() && roundStart < forgottenUntil) {
            return late(
                    feedback,
                    "state past stateRetentionMs is gone, and held rounds until "
                            + Instant.ofEpochMilli(forgottenUntil));
        }
        if (accessPoint.openCount() >= limits.maxOpenRounds() && !accessPoint.isHeld()) {
            return overLimit("the access point has maxOpenRounds", limits.maxOpenRounds());
        }
        if (others >= limits.maxAccessPoints()) {
            return overLimit("the partition holds maxAccessPoints", limits.maxAccessPoints());
        }
        return toJoin(0);
    }

    /** For a sensor that is new to its round. */
    @Nullable
    Fault toJoin(int sensorsInRound) {
        if (sensorsInRound >= limits.maxSensorsPerRound()) {
            return overLimit("the round holds maxSensorsPerRound", limits.maxSensorsPerRound());
        }
        if (openSensors >= limits.maxOpenSensors()) {
            return overLimit("the partition holds maxOpenSensors", limits.maxOpenSensors());
        }
        return toHold(sensorsInRound);
    }

    /** The one limit that also applies to what an earlier owner let in, since its heap may have been larger. */
    @Nullable
    Fault toHold(int sensorsInRound) {
        if (sensorsInRound >= heap.largestRound()) {
            return new Fault(
                    OVER_LIMIT,
                    "the round holds " + sensorsInRound
                            + " sensors, the most that this heap can solve; raise -Xmx in JAVA_OPTS");
        }
        return heap.isFull() ? new Fault(OVER_LIMIT, heapIsFull) : null;
    }

    static @Nullable Fault toUse(@Nullable Profile profile, @Nullable OpenRound round) {
        return profile == null || round == null || round.sensors.profiles().hasRoomFor(profile)
                ? null
                : overLimit("the round's other profiles take the most bytes allowed", RoundProfiles.MAX_BYTES);
    }

    private static Fault late(Feedback feedback, String why) {
        return new Fault(LATE, "timestamp is " + Instant.ofEpochMilli(feedback.timestamp()) + ", but " + why);
    }

    private static Fault overLimit(String what, int limit) {
        return new Fault(OVER_LIMIT, what + " (" + limit + ") already");
    }
}
