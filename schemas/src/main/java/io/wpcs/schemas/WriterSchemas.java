package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.malformed;

import io.wpcs.schemas.internal.Versions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The schemas that a reader of one type knows by fingerprint, and which schemas can stand for that type at all. */
final class WriterSchemas {
    private static final Map<Long, Schema> PUBLISHED = new HashMap<>();
    private static final Set<String> KEY_FIELDS = Set.of(JsonScalars.ACCESS_POINT_ID, "name");

    static {
        for (Schema schema : Versions.all()) {
            PUBLISHED.put(Codecs.fingerprint(Versions.underFirstNames(schema)), schema);
            PUBLISHED.put(Codecs.fingerprint(schema), schema);
        }
    }

    private final RecordType<?> type;
    private final Map<Long, Schema> supplied = new HashMap<>();
    private final Set<Long> ambiguous = new HashSet<>();

    WriterSchemas(RecordType<?> type, List<Schema> schemas) {
        this.type = type;
        for (Schema schema : schemas) {
            long fingerprint = Codecs.fingerprint(schema);
            Schema earlier = supplied.put(fingerprint, schema);
            if (earlier != null && !logicalTypes(earlier).equals(logicalTypes(schema))) {
                ambiguous.add(fingerprint);
            }
        }
    }

    Schema withFingerprint(long fingerprint) {
        Schema schema = PUBLISHED.get(fingerprint);
        if (schema != null) {
            return schema;
        }
        if (ambiguous.contains(fingerprint)) {
            throw malformed("two schemas in schemaDir have the fingerprint " + Framing.printed(fingerprint)
                    + " but differ in logical types, which a fingerprint leaves out; remove or rename one");
        }
        schema = supplied.get(fingerprint);
        if (schema == null) {
            throw malformed("unknown fingerprint " + Framing.printed(fingerprint) + " for "
                    + type.schema().getName() + adviceOn(fingerprint));
        }
        return schema;
    }

    /** Why no record in this schema is one of the type; null if its records must be judged one by one. */
    @Nullable
    String objectionTo(Schema written) {
        List<Schema> branches = written.isUnion() ? written.getTypes() : List.of(written);
        for (Schema branch : branches) {
            if (branch.getType() != Schema.Type.NULL && !mayStandForType(branch)) {
                return "the value's Avro schema is " + branch.getName() + ", not "
                        + type.schema().getName() + "; is this the right topic?";
            }
        }
        return null;
    }

    /**
     * Tools such as Kafka Connect give records names of their own, so another name alone is no objection. But where all
     * fields are optional, an unrelated record whose values are null would pass for an empty one, and reset everything.
     */
    private boolean mayStandForType(Schema written) {
        if (written.getType() != Schema.Type.RECORD) {
            return false;
        }
        if (written.getName().equals(type.schema().getName())) {
            return true;
        }
        if (PUBLISHED.values().stream().anyMatch(ours -> ours.getName().equals(written.getName()))) {
            return false;
        }
        List<String> ours =
                type.schema().getFields().stream().map(Schema.Field::name).toList();
        List<String> theirs =
                written.getFields().stream().map(Schema.Field::name).toList();
        return !type.refusesUnknownFields()
                || (!KEY_FIELDS.containsAll(theirs)
                        && theirs.stream()
                                .allMatch(name -> Spelling.nearest(name, ours).isPresent()));
    }

    private String adviceOn(long fingerprint) {
        long reversed = Long.reverseBytes(fingerprint);
        return PUBLISHED.containsKey(reversed) || supplied.containsKey(reversed)
                ? "; its bytes are reversed: write them lowest first, as " + Framing.printed(reversed)
                : "; supply the writer's schema through the setting schemaDir";
    }

    /** The logical types of a record's own fields, with a decimal's scale. */
    private static String logicalTypes(Schema schema) {
        if (schema.getType() == Schema.Type.RECORD) {
            return schema.getFields().stream()
                    .flatMap(field ->
                            (field.schema().isUnion() ? field.schema().getTypes() : List.of(field.schema())).stream())
                    .map(one -> one.getProp(LogicalType.LOGICAL_TYPE_PROP) + "/" + one.getObjectProp("scale"))
                    .collect(Collectors.joining(" "));
        }
        return "";
    }
}
