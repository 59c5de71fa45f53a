package io.wpcs.pipeline.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Beams;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.schemas.Topics;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/**
 * A state record that a partition has while any beams are off, so that no owner takes over who would turn them on. It
 * holds the time of the newest order, by which a later owner knows if orders were lost. Releases that know no orders take it
 * for an access point's state in a newer format, and refuse to run.
 */
public final class BeamsGuard {
    /** No id has the first character. Those releases show the key in their refusal. */
    static final String KEY = "\uFFFD beams are off";

    private static final byte UNKNOWN_TO_OLD_RELEASES = -1;
    private static final long ABSENT = 0;

    private final Topics topics;
    private final int partition;
    private long storedTime;

    public BeamsGuard(Topics topics, int partition, StoredState stored) {
        this.topics = topics;
        this.partition = partition;
        this.storedTime = stored.has(KEY) ? stored.decode(KEY, BeamsGuard::read) : ABSENT;
    }

    /**
     * Adds the record or its removal, if the orders call for that.
     *
     * @throws StateException if an earlier owner knew orders that these lack
     */
    public void update(Beams beams, List<Outgoing> out) {
        if (beams.mark().time() < storedTime) {
            throw new StateException(
                    ("beams were off under an order of %s, but %sbeams has lost it, or ACLs deny Read on"
                                    + " that topic. Grant Read, or give the orders again with 'wpcs beams off' or 'wpcs beams on'")
                            .formatted(Instant.ofEpochMilli(storedTime), topics.prefix()));
        }
        long time = beams.anyOff() ? beams.mark().time() : ABSENT;
        if (time != storedTime) {
            storedTime = time;
            out.add(new Outgoing(
                    topics.state(), partition, KEY.getBytes(UTF_8), time == ABSENT ? null : write(time), null));
        }
    }

    private static byte[] write(long time) {
        return ByteBuffer.allocate(1 + Long.BYTES)
                .put(UNKNOWN_TO_OLD_RELEASES)
                .putLong(time)
                .array();
    }

    private static long read(byte[] value) {
        if (value.length != 1 + Long.BYTES) {
            throw new StateException("is damaged");
        }
        return ByteBuffer.wrap(value).getLong(1);
    }
}
