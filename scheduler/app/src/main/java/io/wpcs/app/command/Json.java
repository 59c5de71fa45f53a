package io.wpcs.app.command;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.UncheckedIOException;

/** Results for programs, one object on a line. Fields that are null are left out, as in the topics' records. */
public final class Json {
    private static final ObjectMapper MAPPER =
            new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    private Json() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** A record's components, or a map's entries. */
    public static ObjectNode object(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** JSON allows some characters that steer a terminal; their escapes are JSON too. */
    public static void print(PrintWriter out, Object value) {
        try {
            out.println(Terminal.printable(MAPPER.writeValueAsString(value)));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
