package io.wpcs.app.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tarball, unpacked into a path with spaces and started through a relative symbolic link. */
class TarballIT {
    @TempDir
    static Path folder;

    private static Path home;
    private static Path link;

    @RegisterExtension
    final Processes processes = new Processes();

    @BeforeAll
    static void unpack() throws IOException {
        home = Files.createDirectories(folder.resolve("my apps (2)/wpcs"));
        try (Processes tar = new Processes()) {
            tar.start(
                            "tar",
                            Map.of(),
                            List.of(
                                    "tar",
                                    "-xzf",
                                    System.getProperty("wpcs.tarball"),
                                    "-C",
                                    home.toString(),
                                    "--strip-components=1"))
                    .awaitSuccess();
        }
        link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("bin/wpcs")));
    }

    /** This JDK, and any JDK 25 in Debian's folder. */
    static Stream<Path> jdks() throws IOException {
        Path installed = Path.of("/usr/lib/jvm");
        Stream<Path> others = Files.isDirectory(installed) ? Files.list(installed) : Stream.empty();
        return Stream.concat(
                Stream.of(Path.of(System.getProperty("java.home"))),
                others.filter(jdk -> jdk.toString().contains("-25-")).limit(1));
    }

    private Child wpcs(Map<String, String> environment, String... arguments) {
        return processes.start(
                "wpcs",
                environment,
                Stream.concat(Stream.of(link.toString()), Stream.of(arguments)).toList());
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void theDemoDecidesRoundsWithNoWarningAndStopsCleanly(Path jdk) {
        Child demo = wpcs(Map.of("JAVA_HOME", jdk.toString()), "demo");

        demo.awaitOutput("rounds [1-9]");

        assertThat(demo.stop()).as(demo.toString()).isZero();
        assertThat(demo.err()).doesNotContain("WARNING", "warning", "Exception");
    }

    @Test
    void solvesStandardInputAndWritesUtf8InAnAsciiLocale() throws IOException {
        String sensors = Files.readString(home.resolve("examples/sensors.csv")).replace("watch", "传感器");

        Child solve = wpcs(Map.of("LC_ALL", "C", "WPCS_POWER_BUDGET", "0.25"), "solve", "-")
                .input(sensors)
                .awaitSuccess();

        assertThat(solve.out()).contains("传感器", "of 0.2500 W");
        assertThat(solve.err()).isEmpty();
    }

    @Test
    void warnsOfAnIgnoredColumnInTheChosenLogFormat() throws IOException {
        String sensors = Files.readString(home.resolve("examples/sensors.csv")).replace("\n", ",notes\n");

        Child solve =
                wpcs(Map.of("WPCS_LOG_FORMAT", "json"), "solve").input(sensors).awaitSuccess();

        assertThat(solve.err()).hasLineCount(1).startsWith("{").contains("\"WARN\"", "'notes'");
    }

    @Test
    void endsWhenTheHeapThatJavaOptsGivesIsFull() throws IOException {
        Path huge = Files.writeString(
                folder.resolve("huge.csv"),
                Files.readString(home.resolve("examples/sensors.csv")) + "x".repeat(40_000_000));

        Child solve = wpcs(Map.of("JAVA_OPTS", "-Xmx24m -Dunused=*"), "solve", huge.toString());

        assertThat(solve.awaitExit()).isEqualTo(3);
        assertThat(solve.err()).contains("OutOfMemoryError");
    }

    @Test
    void hasTheLauncherThatItsReadmeNames() {
        List<String> asInTheReadme = List.of("sh", "-c", "cd \"$0\" && ./wpcs --version", home.toString());

        assertThat(processes
                        .start("wpcs", Map.of(), asInTheReadme)
                        .awaitSuccess()
                        .out())
                .startsWith("wpcs ");
    }

    @Test
    void listsALicenceForEachJarOfOthers() throws IOException {
        List<String> licensed = Pattern.compile("(?m)^ +\\((?!Unknown).+\\) .*\\([\\w.-]+:([\\w.-]+):(\\S+) - .*")
                .matcher(Files.readString(home.resolve("THIRD-PARTY.txt")))
                .results()
                .map(line -> line.group(1) + "-" + line.group(2))
                .toList();

        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            assertThat(jars.map(jar -> jar.getFileName().toString()).filter(jar -> !jar.startsWith("wpcs-")))
                    .isNotEmpty()
                    .allSatisfy(jar -> assertThat(licensed).as(jar).anyMatch(jar::startsWith));
        }
    }

    @Test
    void saysSoWhenJavaHomeIsWrong() {
        Child version = wpcs(Map.of("JAVA_HOME", folder.toString()), "--version");

        assertThat(version.awaitExit()).isEqualTo(1);
        assertThat(version.err()).hasLineCount(1).contains("JAVA_HOME");
    }
}
