package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.malformed;

import io.wpcs.schemas.RecordType.BodyReader;
import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads records of one type, recognizing the format of each. Memory is bounded by the size of the value, whatever
 * lengths it declares. For one thread.
 *
 * @param <T> the generated record class
 */
public final class RecordReader<T extends SpecificRecord> {
    private final RecordType<T> type;
    private final @Nullable SchemaRegistry registry;
    private final long ownFingerprint;
    private final BodyReader<T> ownBody;
    private final Map<Long, BodyReader<T>> byFingerprint = new HashMap<>();
    private final Map<Integer, BodyReader<T>> bySchemaId = new HashMap<>();
    private final PlainJsonReader json;

    RecordReader(RecordType<T> type, @Nullable SchemaRegistry registry, List<Schema> writerSchemas) {
        this.type = type;
        this.registry = registry;
        this.ownFingerprint = Codecs.fingerprint(type.schema());
        this.ownBody = type.bodyReader(type.schema());
        // Every field of the settings is optional, so any unknown one would pass for a setting that took effect.
        this.json = new PlainJsonReader(type.model(), type.type() == AccessPointSettings.class);
        for (Schema schema : writerSchemas) {
            if (schema.getName().equals(type.schema().getName())) {
                byFingerprint.put(Codecs.fingerprint(schema), type.bodyReader(schema));
            }
        }
    }

    /**
     * The record in a Kafka record's value.
     *
     * @throws UnreadableRecordException if the value is not such a record
     * @throws RegistryUnavailableException if the registry is needed and does not answer
     */
    public T read(byte @Nullable [] value) {
        if (value == null || value.length == 0) {
            throw malformed(value == null ? "the value is null (a tombstone)" : "the value is empty");
        }
        return switch (Framing.formatOf(value)) {
            case AVRO -> readBody(value, Framing.SINGLE_OBJECT_BYTES, bodyOf(Framing.fingerprint(value)));
            case CONFLUENT -> readBody(value, Framing.CONFLUENT_BYTES, registeredBody(Framing.schemaId(value)));
            case JSON -> type.type().cast(json.read(value, type.schema()));
        };
    }

    private BodyReader<T> bodyOf(long fingerprint) {
        BodyReader<T> body = fingerprint == ownFingerprint ? ownBody : byFingerprint.get(fingerprint);
        if (body == null) {
            throw malformed("unknown fingerprint " + HexFormat.of().toHexDigits(fingerprint) + " for "
                    + type.schema().getName() + "; supply the writer's schema through the setting schemaDir");
        }
        return body;
    }

    private BodyReader<T> registeredBody(int schemaId) {
        SchemaRegistry source = registry;
        if (source == null) {
            throw malformed("the value starts like Confluent framing, which needs the setting schemaRegistry");
        }
        return bySchemaId.computeIfAbsent(schemaId, id -> type.bodyReader(source.schema(id)));
    }

    private T readBody(byte[] value, int start, BodyReader<T> body) {
        try {
            return body.read(value, start);
        } catch (EOFException e) {
            throw malformed("the Avro body is truncated, or declares more bytes than it holds");
        } catch (IOException | RuntimeException e) {
            // Avro reports damaged input through many unchecked types.
            throw malformed("the Avro body is not a " + type.schema().getName() + ": " + e.getMessage());
        } catch (StackOverflowError e) {
            throw malformed("the Avro body is nested too deeply");
        }
    }
}
