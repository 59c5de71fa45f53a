package io.wpcs.schemas;

import io.wpcs.schemas.internal.Versions;
import io.wpcs.schemas.v3.FeedbackBatch;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Makes readers and writers of the records, for the generated classes of any version.
 * It is immutable and thread-safe; what it makes is for one thread.
 *
 * <pre>{@code
 * byte[] value = Codecs.defaults().writer(SensorFeedback.class, "wpcs.feedback").write(feedback);
 * AllocationDecision decision = Codecs.defaults().reader(AllocationDecision.class).read(bytes);
 * }</pre>
 */
public final class Codecs {
    private static final Codecs DEFAULTS = new Codecs(WireFormat.AVRO, null, List.of());

    private final WireFormat outputFormat;
    private final @Nullable SchemaRegistry registry;
    private final List<Schema> writerSchemas;

    private Codecs(WireFormat outputFormat, @Nullable SchemaRegistry registry, List<Schema> writerSchemas) {
        this.outputFormat = outputFormat;
        this.registry = registry;
        this.writerSchemas = writerSchemas;
    }

    /** Writes single-object Avro, and reads that and JSON. */
    public static Codecs defaults() {
        return DEFAULTS;
    }

    /**
     * Also reads Confluent framing, through the registry at this URL, which may hold {@code user:password@}. This
     * checks the URL, and connects to nothing.
     *
     * @throws IllegalArgumentException if the URL cannot be a registry's; the message does not repeat it
     */
    public Codecs withRegistry(URI url) {
        return new Codecs(outputFormat, new SchemaRegistry(url), writerSchemas);
    }

    /** Writes this format. Confluent framing needs {@link #withRegistry} first. */
    public Codecs withOutputFormat(WireFormat format) {
        if (format == WireFormat.CONFLUENT && registry == null) {
            throw new IllegalArgumentException("outputFormat confluent needs the setting schemaRegistry");
        }
        return new Codecs(format, registry, writerSchemas);
    }

    /** Also reads single-object Avro that was written with these other versions of the schemas. */
    public Codecs withWriterSchemas(Collection<Schema> schemas) {
        return new Codecs(outputFormat, registry, List.copyOf(schemas));
    }

    /** The format that {@link #writer} writes. */
    public WireFormat outputFormat() {
        return outputFormat;
    }

    /** A reader of every format, and of every version of the record. */
    public <T extends SpecificRecord> RecordReader<T> reader(Class<T> type) {
        return new RecordReader<>(RecordType.of(type), registry, writerSchemas);
    }

    /** A reader of the batches among the feedback, in every format. */
    public BatchReader batchReader() {
        return new BatchReader(reader(FeedbackBatch.class));
    }

    /**
     * A writer of the output format. It writes each record in the oldest version of its schema that holds it, so
     * that older consumers can read it. For Confluent framing this registers the first version as {@code <topic>-value}.
     * Batches share their topic with single reports, so theirs is {@code <topic>-<the record's full name>}.
     *
     * @throws RegistryUnavailableException if the registry does not answer
     * @throws IllegalStateException if the registry refuses the schema
     */
    public <T extends SpecificRecord> RecordWriter<T> writer(Class<T> type, String topic) {
        List<Version<T>> versions = RecordType.of(type).versions();
        if (outputFormat == WireFormat.JSON) {
            return RecordWriter.json();
        }
        String subject = topic + "-" + (type == FeedbackBatch.class ? type.getName() : "value");
        return outputFormat == WireFormat.CONFLUENT && registry != null
                ? confluentWriter(versions, registry, subject)
                : RecordWriter.avro(versions, schema -> Framing.singleObjectHeader(fingerprint(schema)));
    }

    private static <T extends SpecificRecord> RecordWriter<T> confluentWriter(
            List<Version<T>> versions, SchemaRegistry registry, String subject) {
        try {
            return RecordWriter.avro(
                    versions,
                    schema -> Framing.confluentHeader(registry.register(subject, Versions.underFirstNames(schema))));
        } catch (IllegalStateException refusal) {
            // The first version of feedback cannot read short reports, so it cannot follow the second in a subject.
            List<Version<T>> newestFirst = new ArrayList<>(versions);
            Collections.reverse(newestFirst);
            for (Version<T> version : newestFirst.subList(0, Math.max(1, versions.size() - 1))) {
                OptionalInt id = registry.latestId(subject, version::hasLayoutOf);
                if (id.isPresent()) {
                    return RecordWriter.avro(
                            versions.subList(versions.indexOf(version), versions.size()),
                            schema -> Framing.confluentHeader(
                                    schema.equals(version.schema())
                                            ? id.getAsInt()
                                            : registry.register(subject, Versions.underFirstNames(schema))));
                }
            }
            throw refusal;
        }
    }

    /** The CRC-64-AVRO fingerprint, which single-object encoding writes with its lowest byte first. */
    public static long fingerprint(Schema schema) {
        return SchemaNormalization.parsingFingerprint64(schema);
    }
}
