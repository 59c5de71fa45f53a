package io.wpcs.app.tail;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Terminal;
import io.wpcs.files.Names;
import io.wpcs.operations.history.Records;
import io.wpcs.operations.tail.RecordJson;
import io.wpcs.schemas.UnreadableRecordException;
import java.io.PrintWriter;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prints the records that are asked for as one line of JSON each, up to a limit. */
final class JsonLines {
    private static final Logger LOG = LoggerFactory.getLogger(JsonLines.class);
    private static final int MAX_WARNINGS = 10;

    private final RecordJson json;
    private final PrintWriter out;
    private long remaining;
    private long unreadable;

    JsonLines(RecordJson json, PrintWriter out, long limit) {
        this.json = json;
        this.out = out;
        this.remaining = limit;
    }

    void print(ConsumerRecord<byte[], byte[]> record) {
        if (remaining > 0) {
            lineOf(record).ifPresent(this::print);
        }
    }

    void print(String line) {
        if (remaining > 0) {
            // JSON allows some characters that steer a terminal; their escapes are JSON too.
            out.append(Terminal.printable(line)).append('\n');
            remaining--;
        }
    }

    /** Empty if the record is not asked for, or is unreadable, which is noted. */
    Optional<String> lineOf(ConsumerRecord<byte[], byte[]> record) {
        try {
            return json.of(record);
        } catch (UnreadableRecordException e) {
            if (++unreadable <= MAX_WARNINGS) {
                String key = record.key() == null ? "" : " (key " + Names.quote(Records.key(record)) + ")";
                LOG.warn("Skipped {}{}: {}", Records.place(record), key, e.getMessage());
            }
            return Optional.empty();
        }
    }

    /** Flushes, and says whether more is wanted: not past the limit, nor once the reader of a pipe has left. */
    boolean flush() {
        return !out.checkError() && remaining > 0;
    }

    void checkAllWereReadable() {
        if (unreadable > 0) {
            throw new FailureException("unreadable records were skipped: " + unreadable);
        }
    }
}
