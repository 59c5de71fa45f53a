package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.invalid;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.wpcs.schemas.internal.Dates;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Turns the parser's current token, from JSON or a {@link ForeignBody}, into the Java value of an Avro primitive. */
final class JsonScalars {
    static final String ACCESS_POINT_ID = "accessPointId";
    static final String SENSOR_ID = "sensorId";

    private static final double FIRST_INEXACT_WHOLE = 0x1p53;
    private static final Pattern MILLISECONDS = Pattern.compile("(\\d{1,19})(?:\\.\\d+)?");

    private JsonScalars() {}

    static Object read(JsonParser json, Schema schema, String field) throws IOException {
        return switch (schema.getType()) {
            case STRING -> text(json, field);
            case BYTES -> bytes(json, field);
            case DOUBLE -> number(json, field);
            case INT -> (int) whole(json, field, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case LONG ->
                schema.getLogicalType() == null
                        ? whole(json, field, Long.MIN_VALUE, Long.MAX_VALUE)
                        : time(json, field);
            case BOOLEAN -> {
                expect(json.currentToken().isBoolean(), json, field, "true or false");
                yield json.getBooleanValue();
            }
            default -> throw new IllegalArgumentException("no JSON form for " + schema.getType());
        };
    }

    static String text(JsonParser json, String field) throws IOException {
        String text = field.equals(ACCESS_POINT_ID) || field.equals(SENSOR_ID) ? asId(json) : asText(json);
        if (text == null) {
            throw mismatch(json, field, "a string");
        }
        return text;
    }

    /** A string, or the digits of a whole number; null for any other token. */
    static @Nullable String asId(JsonParser json) throws IOException {
        return json.hasToken(JsonToken.VALUE_NUMBER_INT) ? json.getText() : asText(json);
    }

    static void expect(boolean holds, JsonParser json, String field, String expected) throws IOException {
        if (!holds) {
            throw mismatch(json, field, expected);
        }
    }

    private static @Nullable String asText(JsonParser json) throws IOException {
        if (embedded(json) instanceof byte[] bytes) {
            String text = new String(bytes, UTF_8);
            return Arrays.equals(text.getBytes(UTF_8), bytes) ? text : null;
        }
        return json.hasToken(JsonToken.VALUE_STRING) ? json.getText() : null;
    }

    private static ByteBuffer bytes(JsonParser json, String field) throws IOException {
        if (embedded(json) instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        }
        String text = text(json, field);
        expect(ISO_8859_1.newEncoder().canEncode(text), json, field, "characters from U+0000 to U+00FF");
        return ByteBuffer.wrap(text.getBytes(ISO_8859_1));
    }

    private static double number(JsonParser json, String field) throws IOException {
        expect(json.currentToken().isNumeric(), json, field, "a number");
        return json.getDoubleValue();
    }

    private static long whole(JsonParser json, String field, long least, long most) throws IOException {
        String expected = "a whole number in range";
        long value;
        if (isLong(json)) {
            value = json.getLongValue();
        } else {
            double number = number(json, field);
            expect(number == Math.rint(number) && Math.abs(number) < FIRST_INEXACT_WHOLE, json, field, expected);
            value = (long) number;
        }
        expect(least <= value && value <= most, json, field, expected);
        return value;
    }

    /** Takes any finite number, so that a time in the wrong unit gets as far as the check that names the unit. */
    private static Instant time(JsonParser json, String field) throws IOException {
        String expected = "epoch milliseconds, or ISO 8601 with a zone";
        if (isLong(json)) {
            return Instant.ofEpochMilli(json.getLongValue());
        }
        if (embedded(json) instanceof Instant time) {
            return time;
        }
        if (json.hasToken(JsonToken.VALUE_STRING)) {
            Instant time = timeIn(json.getText());
            if (time == null) {
                throw mismatch(json, field, expected);
            }
            return time;
        }
        expect(json.currentToken().isNumeric() && Double.isFinite(json.getDoubleValue()), json, field, expected);
        return Instant.ofEpochMilli((long) json.getDoubleValue());
    }

    /** Null if the text is neither epoch milliseconds nor ISO 8601 with a zone. */
    static @Nullable Instant timeIn(String text) {
        Matcher number = MILLISECONDS.matcher(text);
        try {
            return number.matches() ? Instant.ofEpochMilli(Long.parseLong(number.group(1))) : Dates.iso(text, true);
        } catch (NumberFormatException tooLarge) {
            return null;
        }
    }

    private static boolean isLong(JsonParser json) throws IOException {
        return json.hasToken(JsonToken.VALUE_NUMBER_INT) && json.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
    }

    private static @Nullable Object embedded(JsonParser json) throws IOException {
        return json.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT) ? json.getEmbeddedObject() : null;
    }

    private static UnreadableRecordException mismatch(JsonParser json, String field, String expected)
            throws IOException {
        String found = switch (json.currentToken()) {
            case START_OBJECT -> "an object (plain JSON has no union wrappers)";
            case START_ARRAY -> "an array";
            case VALUE_STRING -> "the string \"" + json.getText() + "\"";
            case VALUE_EMBEDDED_OBJECT -> describe(json.getEmbeddedObject());
            default -> json.getText();
        };
        return invalid(field + " must be " + expected + ", but is " + found);
    }

    private static String describe(Object embedded) {
        if (embedded instanceof ForeignBody.Unusable unusable) {
            return "of the Avro logical type " + unusable.logicalType();
        }
        return embedded instanceof Instant ? "an Avro timestamp" : "Avro bytes";
    }
}
