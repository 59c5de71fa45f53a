package io.wpcs.schemas;

import io.wpcs.schemas.internal.BodyBuffer;
import java.io.IOException;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;

/**
 * One of our schemas for a record class, with the way to read and write its Avro body.
 *
 * @param holds whether a record can be written in this schema with nothing lost
 */
record Version<T>(Schema schema, Predicate<T> holds, BodyReader<T> reader, BodyWriter<T> writer) {
    interface BodyReader<T> {
        T read(byte[] value, int start) throws IOException;
    }

    interface BodyWriter<T> {
        void write(T record, BodyBuffer out) throws IOException;
    }

    /** Whether the other schema's bytes mean the same. A fingerprint cannot tell: it leaves out units of time. */
    boolean hasLayoutOf(Schema other) {
        return sameLayout(schema, other);
    }

    private static boolean sameLayout(Schema ours, Schema other) {
        String unit = other.getProp(LogicalType.LOGICAL_TYPE_PROP);
        if (ours.getType() != other.getType()
                || (unit != null && !unit.equals(ours.getProp(LogicalType.LOGICAL_TYPE_PROP)))) {
            return false;
        }
        return switch (ours.getType()) {
            case RECORD ->
                pairwise(
                        ours.getFields(),
                        other.getFields(),
                        (a, b) -> a.name().equals(b.name()) && sameLayout(a.schema(), b.schema()));
            case UNION -> pairwise(ours.getTypes(), other.getTypes(), Version::sameLayout);
            case ARRAY -> sameLayout(ours.getElementType(), other.getElementType());
            case ENUM -> ours.getEnumSymbols().equals(other.getEnumSymbols());
            default -> true;
        };
    }

    private static <E> boolean pairwise(List<E> ours, List<E> others, BiPredicate<E, E> same) {
        return ours.size() == others.size()
                && IntStream.range(0, ours.size()).allMatch(i -> same.test(ours.get(i), others.get(i)));
    }
}
