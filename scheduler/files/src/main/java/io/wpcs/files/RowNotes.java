package io.wpcs.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the rows that a reader left out, changed or doubts, with the first few lines of each kind. */
public final class RowNotes {
    private static final int LINES_SHOWN = 5;

    private final Map<String, Lines> byNote = new LinkedHashMap<>();

    private static final class Lines {
        final List<String> first = new ArrayList<>();
        long count;
    }

    /** Counts a row under a note, which has {@code #} for the count, and {@code (s)} where a plural needs an s. */
    public void add(long line, String note) {
        Lines lines = byNote.computeIfAbsent(note, first -> new Lines());
        if (lines.count++ < LINES_SHOWN) {
            lines.first.add(String.valueOf(line));
        }
    }

    /** A sentence for each kind, such as "left out 2 rows (line 4, 9)". */
    public List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        byNote.forEach((note, lines) -> sentences.add("%s (line %s%s)"
                .formatted(
                        note.replace("#", String.valueOf(lines.count)).replace("(s)", lines.count == 1 ? "" : "s"),
                        String.join(", ", lines.first),
                        lines.count > LINES_SHOWN ? " and more" : "")));
        return sentences;
    }
}
