package io.wpcs.app.tail;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Terminal;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.UnreadableRecordException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prints records of any wire format as one line of JSON each, up to a limit. */
final class JsonLines {
    private static final Logger LOG = LoggerFactory.getLogger(JsonLines.class);
    private static final int MAX_WARNINGS = 10;

    private final RecordReader<? extends SpecificRecord> reader;
    private final RecordWriter<SpecificRecord> json = RecordWriter.json();
    private final PrintWriter out;
    private long remaining;
    private long unreadable;

    JsonLines(RecordReader<? extends SpecificRecord> reader, PrintWriter out, long limit) {
        this.reader = reader;
        this.out = out;
        this.remaining = limit;
    }

    void print(ConsumerRecord<byte[], byte[]> record) {
        if (remaining == 0) {
            return;
        }
        try {
            // JSON allows some characters that steer a terminal; their escapes are JSON too.
            out.append(Terminal.printable(new String(json.write(reader.read(record.value())), UTF_8)))
                    .append('\n');
            remaining--;
        } catch (UnreadableRecordException e) {
            if (++unreadable <= MAX_WARNINGS) {
                LOG.warn(
                        "Skipped {}-{} offset {}: {}",
                        record.topic(),
                        record.partition(),
                        record.offset(),
                        e.getMessage());
            }
        }
    }

    /** Flushes, and says whether more is wanted: not past the limit, nor once the reader of a pipe has left. */
    boolean flush() {
        boolean broken = out.checkError();
        if (broken && Files.isRegularFile(Path.of("/dev/stdout"))) {
            throw new FailureException("cannot write to standard output; is the disk full?");
        }
        return !broken && remaining > 0;
    }

    void checkAllWereReadable() {
        if (unreadable > 0) {
            throw new FailureException("unreadable records were skipped: " + unreadable);
        }
    }
}
