package io.wpcs.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Parts of the manual, for the tests that hold it to the product. */
public final class Manual {
    private Manual() {}

    public static String page(String name) throws IOException {
        return Files.readString(Path.of("../../docs", name));
    }

    /** The text under a heading of the second level. */
    public static String section(String page, String heading) throws IOException {
        String[] halves = page(page).split(Pattern.quote("\n## " + heading + "\n"), -1);
        assertThat(halves).as("'%s' stands once in %s", heading, page).hasSize(2);
        return halves[1].split("\n## ", 2)[0];
    }

    /** The blocks of shell commands. */
    public static List<String> commands(String text) {
        return Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(text)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
