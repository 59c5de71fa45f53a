package io.wpcs.app.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** A command that ran to its end inside the test's JVM. */
public record Invocation(int exitCode, String out, String err) {
    public static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        return new Invocation(Main.run(new PrintWriter(out), new PrintWriter(err), words), out.toString(), err.toString());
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
}
