package io.wpcs.app.tail;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Terminal;
import io.wpcs.files.Names;
import io.wpcs.operations.history.Records;
import io.wpcs.operations.tail.RecordJson;
import io.wpcs.schemas.UnreadableRecordException;
import java.io.PrintWriter;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prints the records that are asked for up to a limit: each as a line of JSON, or as rows of CSV. */
final class RecordPrinter {
    private static final Logger LOG = LoggerFactory.getLogger(RecordPrinter.class);
    private static final int MAX_WARNINGS = 10;

    private final RecordJson json;
    private final @Nullable CsvRows csv;
    private final PrintWriter out;
    private long remaining;
    private long unreadable;

    RecordPrinter(RecordJson json, @Nullable CsvRows csv, PrintWriter out, long limit) {
        this.json = json;
        this.csv = csv;
        this.out = out;
        this.remaining = limit;
    }

    void printHeader() {
        out.append(csv == null ? "" : csv.header());
    }

    void print(ConsumerRecord<byte[], byte[]> record) {
        if (remaining > 0) {
            lineOf(record).ifPresent(this::print);
        }
    }

    void print(String line) {
        if (remaining > 0) {
            out.append(line);
            remaining--;
        }
    }

    /** Empty if the record is not asked for, or is unreadable, which is noted. */
    Optional<String> lineOf(ConsumerRecord<byte[], byte[]> record) {
        try {
            Optional<String> line = json.of(record);
            // JSON allows some characters that steer a terminal; their escapes are JSON too.
            return csv == null || line.isEmpty()
                    ? line.map(text -> Terminal.printable(text) + "\n")
                    : Optional.of(csv.of(line.get(), record.timestamp()));
        } catch (UnreadableRecordException | JsonProcessingException e) {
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
