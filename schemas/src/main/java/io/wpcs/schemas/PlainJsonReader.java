package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.invalid;
import static io.wpcs.schemas.UnreadableRecordException.malformed;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;

/** Reads plain JSON into a generated record, guided by its schema. Every complaint names its field. */
final class PlainJsonReader {
    private static final int MAX_DEPTH = 32;

    // NaN and Infinity are not JSON, but Python writes them, and it helps to be told which field held one.
    static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private final SpecificData model;
    private final Schema root;
    private final boolean strict;

    PlainJsonReader(RecordType<?> type) {
        this.model = type.model();
        this.root = type.schema();
        this.strict = type.refusesUnknownFields();
    }

    IndexedRecord read(byte[] value) {
        try (JsonParser json = JSON.createParser(value)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw malformed("the value is neither Avro nor a JSON object");
            }
            IndexedRecord record = readObject(json);
            requireEnd(json);
            return record;
        } catch (IOException e) {
            throw faultOf(e);
        }
    }

    static UnreadableRecordException faultOf(IOException failure) {
        return malformed(
                failure instanceof JsonProcessingException syntax
                        ? "the value is neither Avro nor valid JSON: " + syntax.getOriginalMessage()
                        : "the value is neither Avro nor text");
    }

    static void requireEnd(JsonParser json) throws IOException {
        if (json.nextToken() != null) {
            throw malformed("text follows the JSON object; send one object in each record");
        }
    }

    /** Reads the object that the parser's current token starts. */
    IndexedRecord readObject(JsonParser json) throws IOException {
        return readRecord(json, root);
    }

    private IndexedRecord readRecord(JsonParser json, Schema schema) throws IOException {
        GivenFields given = new GivenFields((IndexedRecord) model.newRecord(null, schema), strict);
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            readField(json, schema, name, given);
        }
        return given.checked();
    }

    /** Reads the value that the parser's current token starts. */
    void readField(JsonParser json, Schema schema, String name, GivenFields given) throws IOException {
        Schema.Field field = schema.getField(name);
        if (field == null) {
            given.addUnknown(name);
            json.skipChildren();
            return;
        }
        try {
            if (given.isRepeat(field)) {
                throw invalid(name + " is given twice");
            }
            given.put(field, json.hasToken(JsonToken.VALUE_NULL) ? null : readValue(json, field.schema(), name));
        } catch (UnreadableRecordException fault) {
            given.addFault(field, fault);
            json.skipChildren();
        }
    }

    private Object readValue(JsonParser json, Schema schema, String field) throws IOException {
        return switch (schema.getType()) {
            case UNION -> readValue(json, schema.getTypes().get(1), field);
            case RECORD -> {
                JsonScalars.expect(json.hasToken(JsonToken.START_OBJECT), json, field, "an object");
                yield readRecord(json, schema);
            }
            case ARRAY -> {
                JsonScalars.expect(json.hasToken(JsonToken.START_ARRAY), json, field, "an array");
                List<Object> items = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    items.add(readValue(json, schema.getElementType(), field));
                }
                yield items;
            }
            case ENUM -> {
                String symbol = JsonScalars.text(json, field);
                yield model.createEnum(schema.hasEnumSymbol(symbol) ? symbol : schema.getEnumDefault(), schema);
            }
            default -> JsonScalars.read(json, schema, field);
        };
    }
}
