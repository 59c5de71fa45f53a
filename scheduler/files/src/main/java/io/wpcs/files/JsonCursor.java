package io.wpcs.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Walks JSON token by token, so that each fault has a line and a column. It takes comments and trailing commas. */
public final class JsonCursor {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .build();

    private static final Pattern JSON_START =
            Pattern.compile("(?:\\s++|//.*+|/\\*(?s:.*?)\\*/)*+(?:\\z|\\{|\\[\\s*+(?:[{\\[\\]/]|\\z))");
    private static final int PEEKED_CHARS = 4096;

    private final TextFile file;
    private final JsonParser parser;

    /** Reads the value at the cursor, up to its last token. */
    public interface ValueReader {
        void read() throws IOException;
    }

    /** Reads the value of a field, which it gets under its usual name. */
    public interface FieldReader {
        void read(String name) throws IOException;
    }

    /** Reads the value of a field whose name, which stands at {@code place}, is the user's choice. */
    public interface EntryReader {
        void read(String name, Place place) throws IOException;
    }

    public JsonCursor(TextFile file) {
        this.file = file;
        try {
            this.parser = FACTORY.createParser(file.reader());
        } catch (IOException e) {
            throw file.error(e);
        }
    }

    /** Goes by the content, since standard input has no name and a name may mislead. An empty file is JSON with no values. */
    public static boolean recognizes(TextFile file) {
        return file.peek(1).equals("{")
                || JSON_START.matcher(file.peek(PEEKED_CHARS)).lookingAt();
    }

    /** Which of these fields the file's first object has first, looking only at the start of the file. Nothing is consumed. */
    public static Optional<String> firstField(TextFile file, List<String> names) {
        for (int count = 64; count <= PEEKED_CHARS; count *= 2) {
            try (JsonParser ahead = FACTORY.createParser(file.peek(count))) {
                for (JsonToken token = ahead.nextToken();
                        token != JsonToken.END_OBJECT && token != null;
                        token = ahead.nextToken()) {
                    if (token == JsonToken.FIELD_NAME) {
                        String folded = Names.fold(ahead.currentName());
                        Optional<String> found = names.stream()
                                .filter(name -> Names.fold(name).equals(folded))
                                .findFirst();
                        if (found.isPresent()) {
                            return found;
                        }
                        ahead.nextToken();
                        ahead.skipChildren();
                    }
                }
            } catch (IOException ignored) {
                // The text is cut off here, or has a fault that reading it will name.
            }
        }
        return Optional.empty();
    }

    /** Reads each top-level value, taking the items of a top-level array for such values. */
    public void forEachValue(ValueReader value) {
        try (parser) {
            try {
                while (parser.nextToken() != null) {
                    if (parser.hasToken(JsonToken.START_ARRAY)) {
                        forEachItem("the file", value);
                    } else {
                        value.read();
                    }
                }
            } catch (JsonProcessingException e) {
                throw syntaxError(e);
            }
        } catch (IOException e) {
            throw file.error(e);
        }
    }

    public void forEachItem(String what, ValueReader item) throws IOException {
        expect(JsonToken.START_ARRAY, what + " must be an array");
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            item.read();
        }
    }

    /** Reads each field of an object. A name that is unknown or repeated is an error. */
    public void forEachField(String what, List<String> known, FieldReader field) throws IOException {
        expect(JsonToken.START_OBJECT, what + " must be an object");
        Set<String> seen = new HashSet<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = usualName(parser.currentName(), what, known);
            if (!seen.add(name)) {
                throw place().error(name + " is given twice");
            }
            parser.nextToken();
            field.read(name);
        }
    }

    /** Reads each field of an object, under its name as it is written but for the spaces around it. */
    public void forEachEntry(String what, EntryReader entry) throws IOException {
        expect(JsonToken.START_OBJECT, what + " must be an object");
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = Names.strip(parser.currentName());
            Place place = place();
            parser.nextToken();
            entry.read(name, place);
        }
    }

    /** The value at the cursor, with its names and texts just as they are written. */
    Document document() throws IOException {
        Place place = place();
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<Document> items = new ArrayList<>();
            forEachItem("it", () -> items.add(document()));
            return new Document.Items(items, place);
        }
        if (!isObject()) {
            return new Document.Text(isNull() ? null : parser.getText(), place);
        }
        Map<String, Document.Entry> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            Place namePlace = place();
            parser.nextToken();
            new Document.Entry(name, namePlace, document()).addTo(entries);
        }
        return new Document.Entries(entries.values(), place);
    }

    public boolean isObject() {
        return parser.hasToken(JsonToken.START_OBJECT);
    }

    public boolean isNull() {
        return parser.hasToken(JsonToken.VALUE_NULL);
    }

    /** A string without the spaces around it, or a number as it is written. */
    public String text(String name) throws IOException {
        if (!parser.hasToken(JsonToken.VALUE_STRING) && !parser.currentToken().isNumeric()) {
            throw place().error(name + " needs a value, but is " + found());
        }
        return Names.strip(parser.getText());
    }

    /** The same, or true or false. */
    public String scalar(String name) throws IOException {
        return parser.currentToken().isBoolean() ? parser.getText() : text(name);
    }

    /** A finite number, which may be in quotes. */
    public double number(String name) throws IOException {
        String text = text(name);
        try {
            double value =
                    parser.currentToken().isNumeric() ? parser.getDoubleValue() : new BigDecimal(text).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
            throw place().error(name + " is not a finite number: " + Names.quote(text));
        } catch (NumberFormatException e) {
            throw new BadInputException(describePlace() + ": " + name + " is not a number: " + Names.quote(text), e);
        }
    }

    public Place place() {
        JsonLocation at = parser.currentTokenLocation();
        return cause -> file.error(at.getLineNr(), at.getColumnNr(), cause);
    }

    public String describePlace() {
        JsonLocation at = parser.currentTokenLocation();
        return file.place(at.getLineNr(), at.getColumnNr());
    }

    private String usualName(String name, String what, List<String> known) {
        if (known.contains(name)) {
            return name;
        }
        String nearest = Names.nearest(name, known).orElseThrow();
        if (Names.fold(nearest).equals(Names.fold(name))) {
            return nearest;
        }
        throw place().error("unknown field " + Names.quote(name) + " in " + what + "; "
                + Names.hint(name, known, "fields"));
    }

    private void expect(JsonToken token, String rule) throws IOException {
        if (!parser.hasToken(token)) {
            throw place().error(rule + ", but is " + found());
        }
    }

    private String found() throws IOException {
        return switch (parser.currentToken()) {
            case START_ARRAY -> "an array";
            case START_OBJECT -> "an object";
            case VALUE_STRING -> Names.quote(parser.getText());
            default -> parser.getText();
        };
    }

    /** Jackson's message ends with advice on its own options, which a user cannot follow. */
    private BadInputException syntaxError(JsonProcessingException problem) {
        JsonLocation at = problem.getLocation() == null ? parser.currentLocation() : problem.getLocation();
        String cause =
                problem.getOriginalMessage().replaceFirst("(?s)( \\([^(]*\\[Source:|[:,] (enable|from) `).*", "");
        return file.error(at.getLineNr(), at.getColumnNr(), "not valid JSON: " + cause);
    }
}
