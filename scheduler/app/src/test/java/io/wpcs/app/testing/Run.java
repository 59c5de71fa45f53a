package io.wpcs.app.testing;

import io.wpcs.app.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A wpcs command that was run to its end in this JVM. */
public record Run(int exitCode, String out, String err) {
    public static Run of(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Run(exitCode, out.toString(), err.toString());
    }

    public static Run of(List<String> arguments) {
        return of(arguments.toArray(String[]::new));
    }

    /** The number after a label in a tally, such as that of {@code verify}. */
    public long tally(String label) {
        Matcher row = Pattern.compile("(?m)^ *" + Pattern.quote(label) + " +([\\d,]+)")
                .matcher(out);
        if (!row.find()) {
            throw new AssertionError("no '" + label + "' in " + this);
        }
        return Long.parseLong(row.group(1).replace(",", ""));
    }
}
