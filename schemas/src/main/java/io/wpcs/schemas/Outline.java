package io.wpcs.schemas;

import static io.wpcs.schemas.JsonScalars.ACCESS_POINT_ID;
import static io.wpcs.schemas.JsonScalars.SENSOR_ID;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** What can still be learnt from the tokens of a value that was refused: who sent it, and whether it is wrapped. */
final class Outline {
    private static final Set<String> CONNECT_ENVELOPE = Set.of("schema", "payload");

    private final Schema schema;
    private final Map<String, String> ids = new HashMap<>();
    private final Map<String, @Nullable String> wrappedIds = new HashMap<>();
    private final Set<String> connectFields = new HashSet<>();
    private boolean hasOwnId;
    private @Nullable String wrapper;

    private Outline(Schema schema) {
        this.schema = schema;
    }

    /** Reads the tokens of a text of this length, up to their end or a syntax error. */
    static Outline of(JsonParser tokens, int length, Schema schema) {
        Outline outline = new Outline(schema);
        try {
            outline.scan(tokens, length);
            return outline;
        } catch (IOException | NumberFormatException syntaxError) {
            return outline;
        }
    }

    UnreadableRecordException addSender(UnreadableRecordException fault) {
        Map<String, ? extends @Nullable String> found = hasOwnId ? ids : wrappedIds;
        return fault.from(found.get(ACCESS_POINT_ID), found.get(SENSOR_ID));
    }

    boolean isConnectEnvelope() {
        return !hasOwnId && connectFields.equals(CONNECT_ENVELOPE);
    }

    /** The unknown field that holds the record's fields, if there is one. */
    @Nullable
    String wrapper() {
        return hasOwnId ? null : wrapper;
    }

    private void scan(JsonParser tokens, int length) throws IOException {
        int depth = 0;
        String name = "";
        String outerName = null;
        for (JsonToken token = tokens.nextToken(); token != null; token = depth == 0 ? null : tokens.nextToken()) {
            String id = isId(name) && !mayBeCutOff(tokens, length) ? JsonScalars.asId(tokens) : null;
            if (id != null) {
                noteId(name, id, depth);
            }
            name = "";
            if (token == JsonToken.FIELD_NAME) {
                name = tokens.currentName();
                outerName = depth == 1 ? name : outerName;
                noteField(name, outerName, depth);
            } else if (token.isStructStart()) {
                depth++;
            } else if (token.isStructEnd()) {
                depth--;
            }
        }
    }

    /** A number at the very end of the text may have lost digits, and would then name another sensor. */
    private static boolean mayBeCutOff(JsonParser tokens, int length) {
        JsonLocation end = tokens.currentLocation();
        return tokens.currentToken().isNumeric() && Math.max(end.getByteOffset(), end.getCharOffset()) >= length;
    }

    private void noteField(String name, @Nullable String outerName, int depth) {
        if (depth == 1) {
            hasOwnId |= name.equals(SENSOR_ID) || (name.equals(ACCESS_POINT_ID) && schema.getField(name) != null);
            if (CONNECT_ENVELOPE.contains(name)) {
                connectFields.add(name);
            }
        } else if (depth == 2
                && outerName != null
                && schema.getField(outerName) == null
                && schema.getField(name) != null) {
            wrapper = outerName;
        }
    }

    private void noteId(String name, String id, int depth) {
        if (depth == 1) {
            ids.putIfAbsent(name, id);
        } else if (depth == 2) {
            // An array may hold the records of several senders, and then names none.
            boolean agrees = !wrappedIds.containsKey(name) || id.equals(wrappedIds.get(name));
            wrappedIds.put(name, agrees ? id : null);
        }
    }

    private static boolean isId(String name) {
        return name.equals(ACCESS_POINT_ID) || name.equals(SENSOR_ID);
    }
}
