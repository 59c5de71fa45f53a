package io.wpcs.app.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A wpcs command that was run to its end in this JVM. */
public record Run(int exitCode, String out, String err) {
    public static Run of(Object... arguments) {
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Run(exitCode, out.toString(), err.toString());
    }

    public static Run of(List<String> arguments) {
        return of(arguments.toArray());
    }

    /** The output of a command that must have succeeded. */
    public String result() {
        assertThat(exitCode).as(err).isZero();
        return out;
    }

    /** The one line of a command that must have refused its input. */
    public String refusal() {
        assertThat(exitCode).as(out + err).isEqualTo(2);
        assertThat(err).startsWith("wpcs: ").hasLineCount(1);
        return err.strip();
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
