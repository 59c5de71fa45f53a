package io.wpcs.pipeline.kafka.tenure;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.Position;
import io.wpcs.pipeline.partition.Output;
import io.wpcs.pipeline.partition.PartitionOwner;
import io.wpcs.records.Event;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/** A partition's owner, which only the worker touches, and its progress, which any thread may read. */
public final class OwnedPartition {
    private static final Duration MAX_STANDSTILL = Duration.ofSeconds(8);

    /** Sensors in one output, or about half a megabyte, so that the outbox can hold back a burst of closing rounds. */
    private static final int STEP_SIZE = 5000;

    private static final long CENSUS_PERIOD_MS = 5000;

    private final PartitionOwner owner;
    private final long startOffset;
    private @Nullable Position lastSubmitted;
    private long lastSubmittedRead;
    private Beams.Mark lastSubmittedBeams = Beams.Mark.NONE;
    private long nextCensus;
    private boolean changed;
    private boolean positionWanted;

    private volatile Fetched fetched;
    private volatile long handled;
    private volatile long endOffset;
    private volatile long nextDeadline = Long.MAX_VALUE;
    private volatile int openRounds;
    private volatile long silentAccessPoints;
    private volatile long lastProbedPosition;
    private volatile long lastMovedNanos = System.nanoTime();

    /** Between these two offsets lie only transaction markers and aborted records, which no poll returns. */
    private record Fetched(long afterLastRecord, long position, int leaderEpoch) {}

    OwnedPartition(PartitionOwner owner, long startOffset, long endOffset, int leaderEpoch) {
        this.owner = owner;
        this.startOffset = startOffset;
        this.fetched = new Fetched(0, startOffset, leaderEpoch);
        this.handled = startOffset;
        this.endOffset = endOffset;
    }

    public long startOffset() {
        return startOffset;
    }

    /** On the poll thread. {@code afterLastRecord} is 0 if the poll returned none. */
    public void polled(long afterLastRecord, OffsetAndMetadata next) {
        Fetched before = fetched;
        fetched = new Fetched(
                Math.max(afterLastRecord, before.afterLastRecord()),
                next.offset(),
                Math.max(before.leaderEpoch(), next.leaderEpoch().orElse(-1)));
    }

    /** Of a leader whose log held all that has been fetched; negative if the brokers tell none. */
    public int leaderEpoch() {
        return fetched.leaderEpoch();
    }

    /** On the probe's thread. While the registry or the output holds the chain up, a standstill is no sign of a block. */
    public void endsAt(long offset, boolean heldUp) {
        long position = position();
        if (position != lastProbedPosition || position >= offset || heldUp) {
            lastMovedNanos = System.nanoTime();
        }
        lastProbedPosition = position;
        endOffset = offset;
    }

    /** Whether records have long been waiting with none handled, as behind a dead gateway's open transaction. */
    public boolean isBlocked() {
        return System.nanoTime() - lastMovedNanos > MAX_STANDSTILL.toNanos() && lag() > 0;
    }

    void accept(List<Event> events) {
        owner.accept(events);
        handled = Math.max(handled, owner.nextOffset());
        changed = true;
    }

    /** A backlog is never mistaken for silence: the clock counts only once everything before it has been handled. */
    void advance(long logTime, long endOffsetThen) {
        if (position() >= endOffsetThen) {
            owner.advanceTo(logTime);
            if (logTime > nextCensus) {
                nextCensus = logTime + CENSUS_PERIOD_MS;
                silentAccessPoints = owner.silentAccessPoints(logTime);
            }
        }
        changed = true;
        positionWanted = true;
    }

    /** Records that only joined open rounds need no transaction at once; the next mark brings the position up to date. */
    Optional<Output> takeOutput() {
        if (!changed) {
            return Optional.empty();
        }
        owner.readUnder(leaderEpoch());
        Output output = owner.takeOutput(STEP_SIZE);
        long read = pastMarkers(output.position().handled());
        boolean worthWriting = !output.records().isEmpty()
                || !output.beams().equals(lastSubmittedBeams)
                || (positionWanted
                        && (read != lastSubmittedRead || !output.position().equals(lastSubmitted)));
        changed = owner.hasMoreOutput();
        positionWanted = false;
        nextDeadline = owner.nextDeadline();
        openRounds = owner.openRounds();
        if (!worthWriting) {
            return Optional.empty();
        }
        lastSubmitted = output.position();
        lastSubmittedRead = read;
        lastSubmittedBeams = output.beams();
        return Optional.of(output);
    }

    boolean hasMoreOutput() {
        return changed;
    }

    /** Whether a round waits for nothing but word that its deadline has passed. */
    public boolean awaitsClock(long logTime) {
        return nextDeadline < logTime && lag() == 0;
    }

    public long nextDeadline() {
        return nextDeadline;
    }

    public long lag() {
        return Math.max(0, endOffset - position());
    }

    public int openRounds() {
        return openRounds;
    }

    public long silentAccessPoints() {
        return silentAccessPoints;
    }

    private long position() {
        return pastMarkers(handled);
    }

    /** This offset, moved past whatever is known to follow it that no poll returns. */
    public long pastMarkers(long done) {
        Fetched seen = fetched;
        return done >= seen.afterLastRecord() ? Math.max(done, seen.position()) : done;
    }
}
