package io.wpcs.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fault in the file breaks nothing, and only makes wpcs slower. So nothing else would show it. */
class CompilerDirectivesTest {
    private static final Path FILE = Path.of("src", "main", "jvm", "compiler-directives.json");

    @AfterEach
    void forgetTheFile() {
        System.clearProperty(CompilerDirectives.PROPERTY);
    }

    @Test
    void theJvmTakesTheFileEvenFromAFolderWithASpace(@TempDir Path home) throws IOException {
        Path copy =
                Files.copy(FILE, Files.createDirectory(home.resolve("my wpcs")).resolve("directives.json"));
        System.setProperty(CompilerDirectives.PROPERTY, copy.toString());

        assertThat(CompilerDirectives.apply()).contains("2 compiler directives added");
    }

    @Test
    void eachOfKafkasClassesThatItNamesExists() throws IOException {
        List<String> classes = Pattern.compile("\"(org/apache/kafka/[\\w/]*/[A-Z]\\w*)")
                .matcher(Files.readString(FILE))
                .results()
                .map(match -> "/" + match.group(1) + ".class")
                .toList();

        assertThat(classes).isNotEmpty().allMatch(name -> getClass().getResource(name) != null);
    }
}
