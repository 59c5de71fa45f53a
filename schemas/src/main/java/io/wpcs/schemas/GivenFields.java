package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.invalid;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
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
 * a name near a newer field, or a newer field that cannot be read, is the sender's own too. Any sender
 * may have its own use for the names of the closed loop's fields. Such a field that cannot be read, or a reading that
 * seems misspelt, becomes NaN, which only an access point in the closed loop refuses.
 */
final class GivenFields {
    private static final String GAIN = "channelGain";
    private static final String GAIN_DB = "channelGainDb";
    private static final List<Schema.Field> FIRST_FEEDBACK_FIELDS =
            io.wpcs.schemas.SensorFeedback.getClassSchema().getFields();

    private static final int FIRST_LOOP_FIELD =
            io.wpcs.schemas.v2.SensorFeedback.getClassSchema().getFields().size();
    private static final List<String> READINGS = List.of("storedEnergy", "storeVoltage", "deliveredBits");

    private final IndexedRecord record;
    private final boolean report;
    private final boolean strict;
    private final List<String> unknown = new ArrayList<>(0);

    // One bit for each field's position.
    private long given;
    private long nulls;
    private long faulty;

    private @Nullable UnreadableRecordException faultOfNewerField;

    GivenFields(IndexedRecord record, boolean strict) {
        this.record = record;
        this.report = record.getSchema().getName().equals("SensorFeedback");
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

    /** Gives a batch's report a field of the batch. It may repeat that, but not differ. */
    void inherit(String name, Object value) {
        Schema.Field field = record.getSchema().getField(name);
        if (has(given, field) && !inMillis(value).equals(inMillis(record.get(field.pos())))) {
            throw invalid(name + " differs from the batch's; leave it out, or send this report alone");
        }
        put(field, value);
    }

    void addUnknown(String name) {
        unknown.add(name);
    }

    /** Throws the fault, unless it must wait until it is known whether the report is complete. */
    void addFault(Schema.Field field, UnreadableRecordException fault) {
        if (!report || field.pos() < FIRST_FEEDBACK_FIELDS.size()) {
            throw fault;
        }
        if (isOfLoop(field)) {
            put(field, Double.NaN);
            return;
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
            markMisspeltReadings(fields);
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
            if (!has(given, field) && !isOfLoop(field)) {
                absent.add(field.name());
            }
        }
        // Either gain stands for both.
        if (gives(GAIN) || gives(GAIN_DB)) {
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

    private void markMisspeltReadings(List<Schema.Field> fields) {
        for (String name : unknown) {
            Optional<String> meant = Spelling.nearest(name, READINGS);
            fields.stream()
                    .filter(field -> isOfLoop(field) && !has(given, field) && meant.equals(Optional.of(field.name())))
                    .forEach(field -> put(field, Double.NaN));
        }
    }

    private boolean gives(String name) {
        Schema.Field field = record.getSchema().getField(name);
        return field != null && has(given & ~faulty, field);
    }

    private boolean isOfLoop(Schema.Field field) {
        return report && field.pos() >= FIRST_LOOP_FIELD;
    }

    private boolean isCompleteReport() {
        return report && FIRST_FEEDBACK_FIELDS.stream().allMatch(field -> has(given, field) || field.hasDefaultValue());
    }

    private static Object inMillis(Object value) {
        return value instanceof Instant time ? time.truncatedTo(ChronoUnit.MILLIS) : value;
    }

    private static boolean has(long positions, Schema.Field field) {
        return (positions & (1L << field.pos())) != 0;
    }
}
