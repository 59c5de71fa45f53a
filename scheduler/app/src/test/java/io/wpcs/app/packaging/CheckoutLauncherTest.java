package io.wpcs.app.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The root's ./wpcs in a tiny checkout, whose "Maven" counts its runs and copies one script into the distribution. */
class CheckoutLauncherTest {
    private static final String MAVEN = """
            #!/bin/sh -e
            echo run >> builds
            mkdir -p scheduler/app/target/wpcs/bin
            cp scheduler/app/src/program scheduler/app/target/wpcs/bin/wpcs
            """;

    @RegisterExtension
    final Processes processes = new Processes();

    private Path root;

    @BeforeEach
    void checkOut(@TempDir Path folder) throws IOException {
        root = folder.resolve("my checkout");
        for (String file : List.of("pom.xml", ".mvn/jvm.config", "schemas/pom.xml", "load-generator/pom.xml")) {
            write(file, "");
        }
        write("wpcs", Files.readString(Path.of("../../wpcs")));
        write("tools/mvn", MAVEN);
        program("echo \"one $1 $(pwd -P)\"");
    }

    private void write(String name, String text) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.getParent());
        Files.setPosixFilePermissions(Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }

    private void program(String line) throws IOException {
        write("scheduler/app/src/program", "#!/bin/sh\n" + line + "\n");
    }

    private Child wpcs() {
        return processes.start(
                "wpcs",
                Map.of("PATH", root.resolve("tools") + ":" + System.getenv("PATH")),
                List.of(root.resolve("wpcs").toString(), "a b"));
    }

    @Test
    void buildsOnceForSeveralAtOnceAndRunsInTheCallersDirectory() throws IOException {
        String expected = "one a b " + Path.of("").toRealPath() + "\n";

        assertThat(Stream.generate(this::wpcs).limit(4).toList())
                .allSatisfy(run -> assertThat(run.awaitSuccess().out()).isEqualTo(expected));
        assertThat(wpcs().awaitSuccess().err()).isEmpty();
        assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(1);
    }

    @Test
    void rebuildsAfterAChangeAndKeepsTheOldBuildOnlyWhileItRuns() throws IOException {
        program("echo \"running $0\"; read -r line");
        Child old = wpcs();
        Path oldProgram = Path.of(old.awaitOutput("running (.*)\n").group(1));

        program("echo two");
        assertThat(wpcs().awaitSuccess().out()).isEqualTo("two\n");
        assertThat(oldProgram).content().contains("running");

        old.input("\n").awaitSuccess();
        program("echo three");
        wpcs().awaitSuccess();
        assertThat(oldProgram).doesNotExist();
    }

    @Test
    void saysWhatALongBuildIsDoing() throws IOException {
        write("tools/mvn", MAVEN + """
                echo '[INFO] --- compiler:3:compile (default-compile) @ wpcs-optimizer ---'
                until [ -e finish ]; do sleep 0.1; done
                """);
        Child building = wpcs();

        await().atMost(TestKafka.PATIENCE).until(() -> building.err().contains(" s: building wpcs-optimizer"));
        write("finish", "");
        assertThat(building.awaitSuccess().out()).startsWith("one");
    }

    @Test
    void showsAFailedBuildAndRecoversFromAKilledOne() throws IOException {
        write("tools/mvn", "#!/bin/sh\necho broken; exit 1\n");
        Child failed = wpcs();
        assertThat(failed.awaitExit()).isEqualTo(1);
        assertThat(failed.err()).contains("broken", "the build failed");

        write("tools/mvn", "#!/bin/sh\nkill -9 \"$(readlink .wpcs/lock)\"\n");
        wpcs().awaitExit();
        assertThat(root.resolve(".wpcs/lock")).isSymbolicLink();

        write("tools/mvn", MAVEN);
        assertThat(wpcs().awaitSuccess().out()).startsWith("one");
    }
}
