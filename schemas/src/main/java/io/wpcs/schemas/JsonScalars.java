package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.invalid;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.apache.avro.Schema;

/** Turns the parser's current token into the Java value of an Avro primitive. */
final class JsonScalars {
    private static final double LARGEST_EXACT_WHOLE = 0x1p53;

    private JsonScalars() {}

    static Object read(JsonParser json, Schema schema, String field) throws IOException {
        return switch (schema.getType()) {
            case STRING -> text(json, field);
            case BYTES -> ByteBuffer.wrap(text(json, field).getBytes(StandardCharsets.ISO_8859_1));
            case DOUBLE -> number(json, field);
            case INT -> (int) whole(json, field, Integer.MAX_VALUE);
            case LONG -> schema.getLogicalType() == null ? whole(json, field, LARGEST_EXACT_WHOLE) : time(json, field);
            case BOOLEAN -> {
                expect(json.currentToken().isBoolean(), json, field, "true or false");
                yield json.getBooleanValue();
            }
            default -> throw new IllegalArgumentException("no JSON form for " + schema.getType());
        };
    }

    static String text(JsonParser json, String field) throws IOException {
        expect(json.hasToken(JsonToken.VALUE_STRING), json, field, "a string");
        return json.getText();
    }

    static void expect(boolean holds, JsonParser json, String field, String expected) throws IOException {
        if (!holds) {
            throw mismatch(json, field, expected);
        }
    }

    private static double number(JsonParser json, String field) throws IOException {
        expect(json.currentToken().isNumeric(), json, field, "a number");
        return json.getDoubleValue();
    }

    private static long whole(JsonParser json, String field, double largest) throws IOException {
        double value = number(json, field);
        expect(value == Math.rint(value) && Math.abs(value) <= largest, json, field, "a whole number in range");
        return (long) value;
    }

    /** Takes any finite number, so that a time in the wrong unit gets as far as the check that names the unit. */
    private static Instant time(JsonParser json, String field) throws IOException {
        String expected = "epoch milliseconds, or ISO 8601 with a zone";
        if (json.hasToken(JsonToken.VALUE_STRING)) {
            try {
                return Instant.ofEpochMilli(
                        OffsetDateTime.parse(json.getText()).toInstant().toEpochMilli());
            } catch (DateTimeParseException | ArithmeticException e) {
                throw mismatch(json, field, expected);
            }
        }
        expect(json.currentToken().isNumeric() && Double.isFinite(json.getDoubleValue()), json, field, expected);
        return Instant.ofEpochMilli((long) json.getDoubleValue());
    }

    private static UnreadableRecordException mismatch(JsonParser json, String field, String expected)
            throws IOException {
        String found = switch (json.currentToken()) {
            case START_OBJECT -> "an object (plain JSON has no union wrappers)";
            case START_ARRAY -> "an array";
            case VALUE_STRING -> "the string \"" + json.getText() + "\"";
            default -> json.getText();
        };
        return invalid(field + " must be " + expected + ", but is " + found);
    }
}
