package io.wpcs.schemas;

import io.wpcs.schemas.internal.BodyCursor;
import io.wpcs.schemas.internal.Versions;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/** One generated class, and the versions of its schema. */
record RecordType<T extends SpecificRecord>(Class<T> type, SpecificData model, List<Schema> schemas) {
    private static final Set<String> STRICT = Set.of("AccessPointSettings", "DeviceProfile");

    static <T extends SpecificRecord> RecordType<T> of(Class<T> type) {
        SpecificData model = SpecificData.getForClass(type);
        return new RecordType<>(type, model, Versions.upTo(model.getSchema(type)));
    }

    /** The class's own. */
    Schema schema() {
        return schemas.get(schemas.size() - 1);
    }

    /** Every field of settings and profiles is optional, so any unknown one would pass for one that took effect. */
    boolean refusesUnknownFields() {
        return STRICT.contains(schema().getName());
    }

    /** Oldest first. The last is the class's own, and holds every record. */
    List<Version<T>> versions() {
        return schemas.stream().map(this::version).toList();
    }

    private Version<T> version(Schema written) {
        Layout layout = new Layout(written, schema(), model);
        Version<T> plain = new Version<>(
                written,
                layout::holds,
                (value, start) -> {
                    BodyCursor in = new BodyCursor(value, start);
                    T record = type.cast(layout.read(in));
                    in.requireEnd();
                    return Objects.requireNonNull(record);
                },
                layout::write);
        boolean lacksFields =
                written.equals(io.wpcs.schemas.RejectedFeedback.getClassSchema()) && !written.equals(schema());
        return lacksFields ? SenderInDetail.over(plain, this) : plain;
    }
}
