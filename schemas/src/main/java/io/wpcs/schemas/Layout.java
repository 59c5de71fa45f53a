package io.wpcs.schemas;

import io.wpcs.schemas.internal.BodyBuffer;
import io.wpcs.schemas.internal.BodyCursor;
import io.wpcs.schemas.v3.SensorAllocation;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the Avro body of one version of a schema, for the classes of that version or a later one. Avro's own
 * code resolves the two schemas for every value, which is several times slower. A test holds both to the same bytes.
 */
final class Layout {
    private static final int FIRST_ALLOCATION_FIELDS =
            io.wpcs.schemas.SensorAllocation.getClassSchema().getFields().size();
    private final Schema.Type type;
    private final boolean optional;
    private final boolean time;

    /** A record's fields in this version, or an array's item. */
    private final Layout[] parts;

    /** The fields in which a record of the class may not fit this version. */
    private final int[] doubtful;

    private final boolean holdsAll;
    /** Whether the class has code of its own that writes this version. Avro generates it for records that hold no time. */
    private final boolean writesItself;

    private final Object[] symbols;
    private final @Nullable Constructor<?> constructor;

    /** For bodies in the schema {@code written}, and values of the schema {@code own}. */
    Layout(Schema written, Schema own, SpecificData model) {
        Schema ours = value(own);
        optional = written.isUnion();
        type = ours.getType();
        time = ours.getLogicalType() != null;
        List<Schema> ownParts = partsOf(ours);
        List<Schema> writtenParts = partsOf(value(written));
        parts = new Layout[writtenParts.size()];
        Arrays.setAll(parts, i -> new Layout(writtenParts.get(i), ownParts.get(i), model));
        doubtful = IntStream.range(0, ownParts.size())
                .filter(i -> i >= parts.length || !parts[i].holdsAll)
                .toArray();
        holdsAll = optional == own.isUnion() && doubtful.length == 0;
        writesItself = type == Schema.Type.RECORD
                && value(written).equals(ours)
                && Arrays.stream(model.getClass(ours).getDeclaredMethods())
                        .anyMatch(method -> method.getName().equals("customEncode"));
        symbols = type == Schema.Type.ENUM ? model.getClass(ours).getEnumConstants() : new Object[0];
        constructor = type == Schema.Type.RECORD ? constructorOf(model.getClass(ours)) : null;
    }

    /** Whether this version can hold the value with nothing lost. */
    boolean holds(@Nullable Object value) {
        if (holdsAll || value == null) {
            return holdsAll || optional;
        }
        if (type == Schema.Type.ARRAY) {
            for (Object item : (List<?>) value) {
                if (!parts[0].holds(item)) {
                    return false;
                }
            }
            return true;
        }
        for (int field : doubtful) {
            Object inner = ((SpecificRecordBase) value).get(field);
            if (field < parts.length ? !parts[field].holds(inner) : inner != null) {
                return false;
            }
        }
        return true;
    }

    @Nullable
    Object read(BodyCursor in) throws IOException {
        if (optional && !in.readPresence()) {
            return null;
        }
        return switch (type) {
            case DOUBLE -> in.readDouble();
            case STRING -> in.readString();
            case INT -> in.readInt();
            case LONG -> time ? Instant.ofEpochMilli(in.readLong()) : (Object) in.readLong();
            case BOOLEAN -> in.readBoolean();
            case BYTES -> ByteBuffer.wrap(in.readFixed(in.readInt()));
            case ENUM -> symbols[in.readIndex(symbols.length)];
            case ARRAY -> readItems(in);
            default -> readFields(in);
        };
    }

    @SuppressWarnings("EnumOrdinal") // Avro generates the constants in the schema's order.
    void write(@Nullable Object value, BodyBuffer out) throws IOException {
        if (optional) {
            out.writeIndex(value == null ? 0 : 1);
            if (value == null) {
                return;
            }
        }
        Object given = Objects.requireNonNull(value, "a required field is null");
        switch (type) {
            case DOUBLE -> out.writeDouble((Double) given);
            case STRING -> out.writeString((String) given);
            case INT -> out.writeInt((Integer) given);
            case LONG -> out.writeLong(time ? ((Instant) given).toEpochMilli() : (Long) given);
            case BOOLEAN -> out.writeBoolean((Boolean) given);
            case BYTES -> out.writeBytes((ByteBuffer) given);
            case ENUM -> out.writeEnum(((Enum<?>) given).ordinal());
            case ARRAY -> writeItems((List<?>) given, out);
            default -> writeFields((SpecificRecordBase) given, out);
        }
    }

    private List<@Nullable Object> readItems(BodyCursor in) throws IOException {
        List<@Nullable Object> items = new ArrayList<>(0);
        for (int block = in.readBlockCount(); block > 0; block = in.readBlockCount()) {
            for (int i = 0; i < block; i++) {
                items.add(parts[0].read(in));
            }
        }
        return items;
    }

    private void writeItems(List<?> items, BodyBuffer out) throws IOException {
        out.setItemCount(items.size());
        for (Object item : items) {
            parts[0].write(item, out);
        }
        out.writeArrayEnd();
    }

    private SpecificRecordBase readFields(BodyCursor in) throws IOException {
        try {
            // As a class, whose methods are quicker to call than an interface's.
            SpecificRecordBase record =
                    (SpecificRecordBase) Objects.requireNonNull(constructor).newInstance();
            for (int i = 0; i < parts.length; i++) {
                record.put(i, parts[i].read(in));
            }
            return record;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated class cannot be made", e);
        }
    }

    private void writeFields(SpecificRecordBase record, BodyBuffer out) throws IOException {
        if (writesItself) {
            record.customEncode(out);
            return;
        }
        int written = record instanceof SensorAllocation allocation ? writeFirstVersion(allocation, out) : 0;
        for (int i = written; i < parts.length; i++) {
            parts[i].write(record.get(i), out);
        }
    }

    /** Most of what wpcs writes, without a box for each number. Returns the number of fields. */
    private static int writeFirstVersion(SensorAllocation allocation, BodyBuffer out) {
        out.writeString(allocation.getSensorId());
        out.writeDouble(allocation.getBeamPower());
        out.writeDouble(allocation.getSensedBits());
        out.writeDouble(allocation.getCompressionRatio());
        out.writeDouble(allocation.getSensingTime());
        out.writeDouble(allocation.getCompressionTime());
        out.writeDouble(allocation.getTransmitTime());
        out.writeDouble(allocation.getTransmitPower());
        out.writeDouble(allocation.getEnergyReward());
        out.writeDouble(allocation.getPriority());
        return FIRST_ALLOCATION_FIELDS;
    }

    private static Schema value(Schema schema) {
        return schema.isUnion() ? schema.getTypes().get(1) : schema;
    }

    private static List<Schema> partsOf(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
            case ARRAY -> List.of(schema.getElementType());
            default -> List.of();
        };
    }

    private static Constructor<?> constructorOf(Class<?> generated) {
        try {
            return generated.getConstructor();
        } catch (NoSuchMethodException e) {
            throw new LinkageError(generated + " is not a generated record", e);
        }
    }
}
