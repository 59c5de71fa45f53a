package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.invalid;

import io.wpcs.schemas.v2.SensorFeedback;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one object as they are read, and the rules for their names. Extra fields are the sender's own business,
 * unless the record is strict, or one looks like a misspelling of an absent field.
 *
 * <p>A report that is complete in the first version may come from a sender who has never heard of the second. So there,
 * a name near a newer field, or a newer field that cannot be read, is the sender's own too.
 */
final class GivenFields {
    private static final String GAIN = "channelGain";
    private static final String GAIN_DB = "channelGainDb";
    private static final List<Schema.Field> FIRST_FEEDBACK_FIELDS =
            io.wpcs.schemas.SensorFeedback.getClassSchema().getFields();

    private final IndexedRecord record;
    private final boolean strict;
    private final List<String> unknown = new ArrayList<>(0);

    // One bit for each field's position.
    private long given;
    private long nulls;
    private long faulty;

    private @Nullable UnreadableRecordException faultOfNewerField;

    GivenFields(IndexedRecord record, boolean strict) {
        this.record = record;
        this.strict = strict;
    }

    boolean isRepeat(Schema.Field field) {
        return has(strict ? given | nulls : given, field);
    }

    void put(Schema.Field field, @Nullable Object value) {
        if (value == null) {
            nulls |= 1L << field.pos();
        } else {
            given |= 1L << field.pos();
            record.put(field.pos(), value);
        }
    }

    void addUnknown(String name) {
        unknown.add(name);
    }

    /** Throws the fault, unless it must wait until it is known whether the report is complete. */
    void addFault(Schema.Field field, UnreadableRecordException fault) {
        if (!(record instanceof SensorFeedback) || field.pos() < FIRST_FEEDBACK_FIELDS.size()) {
            throw fault;
        }
        faulty |= 1L << field.pos();
        if (faultOfNewerField == null) {
            faultOfNewerField = fault;
        }
    }

    IndexedRecord checked() {
        List<Schema.Field> fields = record.getSchema().getFields();
        if (faultOfNewerField != null) {
            if (!isCompleteReport()) {
                throw faultOfNewerField;
            }
            fields.stream().filter(field -> has(faulty, field)).forEach(field -> record.put(field.pos(), null));
        }
        if (!unknown.isEmpty()) {
            checkSpelling(isCompleteReport() ? FIRST_FEEDBACK_FIELDS : fields);
        }
        for (Schema.Field field : fields) {
            if (!has(given, field) && !field.hasDefaultValue()) {
                throw invalid(field.name() + " is missing");
            }
        }
        return record;
    }

    private void checkSpelling(List<Schema.Field> fields) {
        List<String> absent = new ArrayList<>();
        for (Schema.Field field : fields) {
            if (!has(given, field)) {
                absent.add(field.name());
            }
        }
        // Either gain stands for both.
        if (record instanceof SensorFeedback report
                && (report.getChannelGain() != null || report.getChannelGainDb() != null)) {
            absent.removeAll(List.of(GAIN, GAIN_DB));
        }
        for (String name : unknown) {
            Optional<String> meant = Spelling.nearest(name, absent);
            if (meant.isPresent()) {
                throw invalid("unknown field " + name + "; did you mean " + meant.get() + "?");
            }
        }
        if (strict) {
            throw invalid("unknown field " + unknown.get(0));
        }
    }

    private boolean isCompleteReport() {
        return record instanceof SensorFeedback
                && FIRST_FEEDBACK_FIELDS.stream().allMatch(field -> has(given, field) || field.hasDefaultValue());
    }

    private static boolean has(long positions, Schema.Field field) {
        return (positions & (1L << field.pos())) != 0;
    }
}
