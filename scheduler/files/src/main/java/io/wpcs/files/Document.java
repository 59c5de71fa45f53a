package io.wpcs.files;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file of YAML or JSON, or a part of one, with the place of each part. Every name and value is text as it is written, so
 * {@code 007}, {@code 1e3} and {@code no} become neither numbers nor false.
 */
public sealed interface Document {
    Place place();

    /** A plain value; null where the file has {@code null}, or nothing. */
    record Text(@Nullable String value, Place place) implements Document {}

    /** A list. */
    record Items(List<Document> items, Place place) implements Document {}

    /** Values by name, in the file's order. No name comes twice. */
    record Entries(Collection<Entry> all, Place place) implements Document {}

    /** A value, and the name that stands at {@code place}. */
    record Entry(String name, Place place, Document value) {
        void addTo(Map<String, Entry> entries) {
            if (entries.put(name, this) != null) {
                throw place.error(Names.quote(name) + " is given twice");
            }
        }
    }

    /** Reads a whole file, in the format that its content has. Throws {@link BadInputException}, also if it is empty. */
    static Document read(TextFile file) {
        List<Document> found = new ArrayList<>();
        // YAML has braces too, and then mostly leaves its names without quotes.
        if (JsonCursor.recognizes(file) && !file.peek(80).matches("(?s)\\s*\\{\\s*[\\w#].*")) {
            JsonCursor json = new JsonCursor(file);
            json.forEachValue(() -> found.add(json.document()));
        } else {
            YamlReader.documents(file, found::add);
        }
        found.removeIf(Document::isNull);
        if (found.isEmpty()) {
            throw new BadInputException(file.name() + ": is empty");
        }
        if (found.size() > 1) {
            throw found.get(1).place().error("a second document starts here; join it with the first");
        }
        return found.get(0);
    }

    default boolean isNull() {
        return this instanceof Text text && text.value() == null;
    }

    /** Its entries; none if it is null. {@code what} names it in the error if it is anything else. */
    default Collection<Entry> entries(String what) {
        if (this instanceof Entries entries) {
            return entries.all();
        }
        if (isNull()) {
            return List.of();
        }
        throw place().error(what + " must hold entries of the form 'name: value', with a space after the colon, but is "
                + (this instanceof Text ? Names.quote(text(what)) : "a list"));
    }

    /** Its plain value; empty if it is null. */
    default String text(String what) {
        if (this instanceof Text text) {
            return Objects.requireNonNullElse(text.value(), "");
        }
        throw place().error(what + " needs one plain value");
    }

    /** Its value as a finite number. */
    default double number(String what) {
        String text = Names.strip(text(what));
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                || Double.isInfinite(Double.parseDouble(text))) {
            throw place().error(
                            what + " must be a number without a unit, such as 0.002 or 2e-3, not " + Names.quote(text));
        }
        return Double.parseDouble(text);
    }
}
