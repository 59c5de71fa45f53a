package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.malformed;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.wpcs.schemas.Version.BodyReader;
import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads records of one type, recognizing the format and version of each. Memory is bounded by the size of the value,
 * whatever lengths it declares. For one thread.
 *
 * @param <T> the generated record class
 */
public final class RecordReader<T extends SpecificRecord> {
    private final RecordType<T> type;
    private final List<Version<T>> versions;
    private final @Nullable SchemaRegistry registry;
    private final WriterSchemas known;
    private final Map<Long, Body<T>> byFingerprint = new HashMap<>();
    private final Map<Integer, Body<T>> bySchemaId = new HashMap<>();
    private final PlainJsonReader json;
    private final Diagnosis diagnosis;

    private record Body<T>(Schema schema, BodyReader<T> reader) {}

    RecordReader(RecordType<T> type, @Nullable SchemaRegistry registry, List<Schema> writerSchemas) {
        this.type = type;
        this.versions = type.versions();
        this.registry = registry;
        this.known = new WriterSchemas(type, writerSchemas);
        this.json = new PlainJsonReader(type);
        this.diagnosis = new Diagnosis(
                type.schema(), versions.stream().map(Version::schema).toList());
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
            case CONFLUENT -> readBody(value, Framing.CONFLUENT_BYTES, registeredBody(value));
            case JSON -> readJson(value);
        };
    }

    /** The schema in which an Avro value was written. Throws as {@link #read} does. */
    Schema schemaOf(byte[] value) {
        return (Framing.formatOf(value) == WireFormat.AVRO ? bodyOf(Framing.fingerprint(value)) : registeredBody(value))
                .schema();
    }

    private T readJson(byte[] value) {
        try {
            return type.type().cast(json.read(value));
        } catch (UnreadableRecordException fault) {
            throw diagnosis.ofJson(value, fault);
        }
    }

    private Body<T> bodyOf(long fingerprint) {

        return byFingerprint.computeIfAbsent(fingerprint, unused -> bodyOf(known.withFingerprint(fingerprint)));
    }

    private Body<T> registeredBody(byte[] value) {
        try {
            int schemaId = Framing.schemaId(value);
            SchemaRegistry source = registry;
            if (source == null) {
                throw malformed("the value starts like Confluent framing, which needs the setting schemaRegistry");
            }
            return bySchemaId.computeIfAbsent(schemaId, id -> bodyOf(source.schema(id)));
        } catch (UnreadableRecordException fault) {
            // A body whose first field is null also starts with a zero.
            throw diagnosis.asHeaderless(value).orElse(fault);
        }
    }

    private Body<T> bodyOf(Schema written) {
        String objection = known.objectionTo(written);
        if (objection != null) {
            return new Body<>(written, (value, start) -> {
                throw malformed(objection);
            });
        }
        BodyReader<T> reader = versions.stream()
                .filter(version -> version.hasLayoutOf(written))
                .findFirst()
                .map(Version::reader)
                .orElse((value, start) -> readForeign(value, start, written));
        return new Body<>(written, reader);
    }

    private T readForeign(byte[] value, int start, Schema written) throws IOException {
        TokenBuffer tokens = new TokenBuffer(null, false);
        ForeignBody.transcode(value, start, written, type.schema(), tokens);
        JsonParser parser = tokens.asParser();
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new IOException("it is null");
        }
        return type.type().cast(json.readObject(parser));
    }

    private T readBody(byte[] value, int start, Body<T> body) {
        try {
            return body.reader().read(value, start);
        } catch (IOException | RuntimeException e) {
            throw diagnosis.ofBody(value, start, body.schema(), faultOf(e));
        }
    }

    private UnreadableRecordException faultOf(Exception failure) {
        if (failure instanceof UnreadableRecordException named) {
            return named;
        }
        // Avro reports damaged input through many unchecked types.
        return malformed(
                failure instanceof EOFException
                        ? "the Avro body is truncated, or declares more bytes than it holds"
                        : "the Avro body is not a " + type.schema().getName() + ": " + failure.getMessage());
    }
}
