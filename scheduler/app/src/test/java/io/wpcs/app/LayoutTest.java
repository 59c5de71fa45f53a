package io.wpcs.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final Path ROOT = Path.of("../..");

    @Test
    void noModuleHoldsOverAThirdOfTheSource() throws IOException {
        Map<String, Long> lines = new TreeMap<>();
        for (String module : modules()) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    lines.merge(module, (long) Files.readAllLines(file).size(), Long::sum);
                }
            }
        }
        long total = lines.values().stream().mapToLong(Long::longValue).sum();

        assertThat(lines)
                .allSatisfy((module, size) -> assertThat(3 * size).as(module).isLessThanOrEqualTo(total));
    }

    @Test
    void theManualNamesEveryModule() throws IOException {
        assertThat(Files.readString(ROOT.resolve("docs/developing.md")))
                .contains(modules().stream().map(module -> "`" + module + "`").toList());
    }

    private static List<String> modules() throws IOException {
        return Pattern.compile("<module>(.+)</module>")
                .matcher(Files.readString(ROOT.resolve("pom.xml")))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
