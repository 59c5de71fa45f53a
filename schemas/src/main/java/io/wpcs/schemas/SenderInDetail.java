package io.wpcs.schemas;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;

/**
 * Carries a rejection's sensor and index in the first version of its schema, which has no fields for them, as a start of
 * the detail: {@code sensor "w7": reports[3]: }. So a consumer that knows only that version reads every rejection.
 */
final class SenderInDetail {
    private static final String LEAD = "sensor ";
    private static final Pattern PLACE = Pattern.compile("reports\\[(\\d{1,9})]: ");
    private static final JsonFactory JSON = new JsonFactory();

    // The fields' places, which no version changes.
    private static final int DETAIL = 2;
    private static final int SENSOR = 8;
    private static final int INDEX = 9;

    private SenderInDetail() {}

    /** The first version, made to hold every rejection of a later version's class. */
    static <T extends SpecificRecord> Version<T> over(Version<T> first, RecordType<T> type) {
        return new Version<>(
                first.schema(),
                record -> true,
                (value, start) -> {
                    T rejection = first.reader().read(value, start);
                    takeOutSensor(rejection);
                    takeOutIndex(rejection);
                    return rejection;
                },
                (record, out) -> first.writer().write(putIn(record, type), out));
    }

    /** A copy whose detail names the sensor and the index. */
    private static <T extends SpecificRecord> T putIn(T rejection, RecordType<T> type) {
        Schema schema = type.schema();
        T copy = type.type().cast(type.model().newRecord(null, schema));
        for (int field = 0; field < SENSOR; field++) {
            copy.put(field, rejection.get(field));
        }
        String sensor = rejection.get(SENSOR) instanceof String id ? prefix(id) : "";
        String place = hasIndex(rejection) && rejection.get(INDEX) instanceof Integer at ? "reports[" + at + "]: " : "";
        copy.put(DETAIL, sensor + place + rejection.get(DETAIL));
        return copy;
    }

    private static void takeOutSensor(IndexedRecord rejection) {
        String detail = (String) rejection.get(DETAIL);
        if (!detail.startsWith(LEAD + '"')) {
            return;
        }
        try (JsonParser json = JSON.createParser(detail.substring(LEAD.length()))) {
            String sensorId = json.nextTextValue();
            String prefix = prefix(sensorId);
            if (detail.startsWith(prefix)) {
                rejection.put(SENSOR, sensorId);
                rejection.put(DETAIL, detail.substring(prefix.length()));
            }
        } catch (IOException notAnId) {
            // The detail only happens to start like one.
        }
    }

    private static void takeOutIndex(IndexedRecord rejection) {
        String detail = (String) rejection.get(DETAIL);
        Matcher place = PLACE.matcher(detail);
        if (hasIndex(rejection) && place.lookingAt()) {
            rejection.put(INDEX, Integer.valueOf(place.group(1)));
            rejection.put(DETAIL, detail.substring(place.end()));
        }
    }

    private static boolean hasIndex(IndexedRecord rejection) {
        return rejection.getSchema().getFields().size() > INDEX;
    }

    private static String prefix(String sensorId) {
        StringBuilder prefix = new StringBuilder(LEAD).append('"');
        JsonStringEncoder.getInstance().quoteAsString(sensorId, prefix);
        return prefix.append("\": ").toString();
    }
}
