package io.wpcs.app.load;

import io.wpcs.app.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;

/** A finished {@code wpcs load}. */
record Load(int exitCode, String out, String err) {
    /** The options are split at spaces; the further arguments are not. */
    static Load run(String options, String... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(Arrays.stream(("load " + options).split(" +")), Arrays.stream(more))
                .toArray(String[]::new);
        int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Load(exitCode, out.toString(), err.toString());
    }
}
