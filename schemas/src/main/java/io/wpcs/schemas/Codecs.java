package io.wpcs.schemas;

import java.net.URI;
import java.util.Collection;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Makes readers and writers of the records. It is immutable and thread-safe; what it makes is for one thread.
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

    /** Also reads Confluent framing, through the registry at this URL, which may hold {@code user:password@}. */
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

    /** A reader of every format. */
    public <T extends SpecificRecord> RecordReader<T> reader(Class<T> type) {
        return new RecordReader<>(RecordType.of(type), registry, writerSchemas);
    }

    /**
     * A writer of the output format. For Confluent framing this registers the schema as {@code <topic>-value}.
     *
     * @throws RegistryUnavailableException if the registry does not answer
     * @throws IllegalStateException if the registry refuses the schema
     */
    public <T extends SpecificRecord> RecordWriter<T> writer(Class<T> type, String topic) {
        RecordType<T> recordType = RecordType.of(type);
        if (outputFormat == WireFormat.JSON) {
            return RecordWriter.json();
        }
        byte[] header = outputFormat == WireFormat.CONFLUENT && registry != null
                ? Framing.confluentHeader(registry.register(topic + "-value", recordType.schema()))
                : Framing.singleObjectHeader(fingerprint(recordType.schema()));
        return RecordWriter.avro(recordType, header);
    }

    /** The CRC-64-AVRO fingerprint, which single-object encoding writes with its lowest byte first. */
    public static long fingerprint(Schema schema) {
        return SchemaNormalization.parsingFingerprint64(schema);
    }
}
