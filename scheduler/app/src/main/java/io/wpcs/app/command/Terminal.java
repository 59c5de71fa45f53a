package io.wpcs.app.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Text for people at a terminal. */
public final class Terminal {
    private static final int FILE_TYPE_BITS = 0xF000;
    private static final int BAR_WIDTH = 79;
    private static final int BAR_REFRESH_MS = 200;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    private Terminal() {}

    /** Whether a person types the input and reads the output. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on every JDK but 22 to 24.
    public static boolean isInteractive() {
        return System.console() != null;
    }

    /** Escapes what could start a new line, move the cursor or reverse the text, so that users' text stays text. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (steersTerminal(c)) {
                shown.append(c == '\n' ? "\\n" : String.format("\\u%04x", (int) c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    /** Prints rows in aligned columns. A row's last cell may be long: it does not widen its column. */
    public static void printTable(PrintWriter out, List<List<String>> rows, IntPredicate alignedRight) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                if (column < row.size() - 1 || row.size() == widths.length) {
                    widths[column] =
                            Math.max(widths[column], printable(row.get(column)).length());
                }
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String cell = printable(row.get(column));
                String padding = " ".repeat(Math.max(0, widths[column] - cell.length()));
                line.append(alignedRight.test(column) ? padding + cell : cell + padding)
                        .append("  ");
            }
            out.append(line.toString().stripTrailing()).append(System.lineSeparator());
        }
        out.flush();
    }

    /** For a bar on standard error. */
    public static ProgressBarBuilder progressBar(String task, long steps) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setMaxRenderedLength(BAR_WIDTH)
                .setUpdateIntervalMillis(BAR_REFRESH_MS);
    }

    /** Whether another program reads standard output. Where the system does not tell, that is assumed. */
    public static boolean outputIsPiped() {
        try {
            int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_BITS;
            return type == PIPE || type == SOCKET;
        } catch (IOException | UnsupportedOperationException e) {
            return true;
        }
    }

    private static boolean steersTerminal(char c) {
        boolean separatorOrDirection = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
        return Character.isISOControl(c) || separatorOrDirection;
    }
}
