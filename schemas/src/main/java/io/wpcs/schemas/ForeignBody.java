package io.wpcs.schemas;

import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.wpcs.schemas.internal.BodyCursor;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/**
 * Turns a body in someone else's schema into JSON tokens, so that one set of rules judges both formats. Avro's own
 * resolution would drop a misspelt field without a word, and take microseconds for milliseconds.
 *
 * <p>A null field is left out: Avro cannot omit one, and it carries nothing that could be lost. What JSON has no
 * token for is embedded as an {@link Instant}, bytes or an {@link Unusable}.
 */
final class ForeignBody {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_DECIMAL_BYTES = 64;
    private static final int UUID_BYTES = 16;

    /** Nulls and empty records take no bytes, so the length of a body alone does not bound their number. */
    private static final int SPARE_VALUES = 10_000;

    private final BodyCursor in;
    private final Schema ours;
    private final TokenBuffer out;
    private long valuesLeft;

    /** A value that none of our fields can take, such as a date or a time with no zone. */
    record Unusable(String logicalType) {}

    private ForeignBody(byte[] value, int start, Schema ours, TokenBuffer out) {
        this.in = new BodyCursor(value, start);
        this.ours = ours;
        this.out = out;
        this.valuesLeft = SPARE_VALUES + 2L * value.length;
    }

    /** After a failure, {@code out} holds what stood before the fault. */
    static void transcode(byte[] value, int start, Schema written, Schema ours, TokenBuffer out) throws IOException {
        ForeignBody body = new ForeignBody(value, start, ours, out);
        body.copy(body.branch(written), 0);
        body.in.requireEnd();
    }

    private Schema branch(Schema schema) throws IOException {
        if (--valuesLeft < 0) {
            throw new IOException("it declares more values than it holds");
        }
        return schema.isUnion()
                ? schema.getTypes().get(in.readIndex(schema.getTypes().size()))
                : schema;
    }

    private void copy(Schema schema, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new IOException("it is nested too deeply");
        }
        switch (schema.getType()) {
            case RECORD -> {
                out.writeStartObject();
                for (Schema.Field field : schema.getFields()) {
                    copyField(depth == 0 ? nameOf(field) : field.name(), field.schema(), depth);
                }
                out.writeEndObject();
            }
            case MAP, ARRAY -> copyItems(schema, depth);
            case ENUM ->
                out.writeString(schema.getEnumSymbols()
                        .get(in.readIndex(schema.getEnumSymbols().size())));
            case STRING -> out.writeString(in.readString());
            case BYTES -> copyBytes(in.readFixed(in.readInt()), schema);
            case FIXED -> copyBytes(in.readFixed(schema.getFixedSize()), schema);
            case INT -> copyWhole(in.readInt(), schema);
            case LONG -> copyWhole(in.readLong(), schema);
            case FLOAT -> out.writeNumber((double) in.readFloat());
            case DOUBLE -> out.writeNumber(in.readDouble());
            case BOOLEAN -> out.writeBoolean(in.readBoolean());
            case NULL, UNION -> out.writeNull();
        }
    }

    /** A writer who renames one of our fields keeps our name as an alias. */
    private String nameOf(Schema.Field field) {
        if (ours.getField(field.name()) == null) {
            for (String alias : field.aliases()) {
                if (ours.getField(alias) != null) {
                    return alias;
                }
            }
        }
        return field.name();
    }

    private void copyField(String name, Schema schema, int depth) throws IOException {
        Schema branch = branch(schema);
        if (branch.getType() != Schema.Type.NULL) {
            out.writeFieldName(name);
            copy(branch, depth + 1);
        }
    }

    private void copyItems(Schema schema, int depth) throws IOException {
        boolean isMap = schema.getType() == Schema.Type.MAP;
        if (isMap) {
            out.writeStartObject();
        } else {
            out.writeStartArray();
        }
        for (int block = in.readBlockCount(); block > 0; block = in.readBlockCount()) {
            for (int i = 0; i < block; i++) {
                if (isMap) {
                    copyField(in.readString(), schema.getValueType(), depth);
                } else {
                    copy(branch(schema.getElementType()), depth + 1);
                }
            }
        }
        if (isMap) {
            out.writeEndObject();
        } else {
            out.writeEndArray();
        }
    }

    private void copyWhole(long value, Schema schema) throws IOException {
        String unit = Objects.requireNonNullElse(schema.getProp(LogicalType.LOGICAL_TYPE_PROP), "");
        switch (unit) {
            case "timestamp-millis" -> out.writeEmbeddedObject(Instant.ofEpochMilli(value));
            case "timestamp-micros" -> out.writeEmbeddedObject(Instant.ofEpochMilli(Math.floorDiv(value, 1_000)));
            case "timestamp-nanos" -> out.writeEmbeddedObject(Instant.ofEpochMilli(Math.floorDiv(value, 1_000_000)));
            case "date",
                    "time-millis",
                    "time-micros",
                    "local-timestamp-millis",
                    "local-timestamp-micros",
                    "local-timestamp-nanos" -> out.writeEmbeddedObject(new Unusable(unit));
            default -> out.writeNumber(value);
        }
    }

    private void copyBytes(byte[] bytes, Schema schema) throws IOException {
        String kind = schema.getProp(LogicalType.LOGICAL_TYPE_PROP);
        if (kind == null) {
            out.writeEmbeddedObject(bytes);
        } else if (kind.equals("uuid") && bytes.length == UUID_BYTES) {
            ByteBuffer halves = ByteBuffer.wrap(bytes);
            out.writeString(new UUID(halves.getLong(), halves.getLong()).toString());
        } else if (schema.getLogicalType() instanceof LogicalTypes.Decimal decimal
                && bytes.length > 0
                && bytes.length <= MAX_DECIMAL_BYTES) {
            BigInteger digits = new BigInteger(bytes);
            if (decimal.getScale() == 0) {
                out.writeNumber(digits);
            } else {
                out.writeNumber(Double.parseDouble(new BigDecimal(digits, decimal.getScale()).toString()));
            }
        } else {
            out.writeEmbeddedObject(new Unusable(kind));
        }
    }
}
