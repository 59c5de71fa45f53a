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
import java.util.BitSet;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;

/** Reads plain JSON into a generated record, guided by its schema. Every complaint names its field. */
final class PlainJsonReader {
    private static final int MAX_DEPTH = 32;

    // NaN and Infinity are not JSON, but Python writes them, and it helps to be told which field held one.
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private final SpecificData model;
    private final boolean refuseUnknownFields;

    PlainJsonReader(SpecificData model, boolean refuseUnknownFields) {
        this.model = model;
        this.refuseUnknownFields = refuseUnknownFields;
    }

    IndexedRecord read(byte[] value, Schema schema) {
        try (JsonParser json = JSON.createParser(value)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw malformed("the value is neither Avro nor a JSON object");
            }
            IndexedRecord record = readRecord(json, schema);
            if (json.nextToken() != null) {
                throw malformed("text follows the JSON object; send one object in each record");
            }
            return record;
        } catch (JsonProcessingException e) {
            throw malformed("the value is neither Avro nor valid JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw malformed("the value is neither Avro nor text");
        }
    }

    private IndexedRecord readRecord(JsonParser json, Schema schema) throws IOException {
        IndexedRecord record = (IndexedRecord) model.newRecord(null, schema);
        BitSet given = new BitSet();
        List<String> unknown = new ArrayList<>(0);
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            Schema.Field field = schema.getField(name);
            JsonToken token = json.nextToken();
            if (field == null) {
                unknown.add(name);
                json.skipChildren();
            } else if (given.get(field.pos())) {
                throw invalid(name + " is given twice");
            } else if (token != JsonToken.VALUE_NULL) {
                record.put(field.pos(), readValue(json, field.schema(), name));
                given.set(field.pos());
            }
        }
        checkFields(schema, given, unknown);
        return record;
    }

    /** Extra fields are the sender's own business, unless one looks like a misspelling of an absent field. */
    private void checkFields(Schema schema, BitSet given, List<String> unknown) {
        for (Schema.Field field : schema.getFields()) {
            if (given.get(field.pos())) {
                continue;
            }
            for (String name : unknown) {
                if (Spelling.isNear(name, field.name())) {
                    throw invalid("unknown field " + name + "; did you mean " + field.name() + "?");
                }
            }
            if (!field.hasDefaultValue()) {
                throw invalid(field.name() + " is missing");
            }
        }
        if (refuseUnknownFields && !unknown.isEmpty()) {
            throw invalid("unknown field " + unknown.get(0));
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
