package io.wpcs.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.app.testing.Run;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v3.SensorFeedback;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands add to the file readers, which are tested in their own module. */
class FileArgumentsTest {
    private static final String CSV = """
            sensorId,channelGain,utilityWeight,sensingRate,sensingEnergyPerBit,rewardEnergyPerBit,cpuFrequency,energyPerCycle
            датчик,0.001,0.04,50000,2e-12,5e-12,8e8,3e-14""";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("file"), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                      | no rounds
            []                                                      | no rounds
            {"accessPoint": {"powerBudget": null}, "sensors": [{}]} | line 1, column 33: powerBudget needs a value
            {"accessPoint": {"powerBudget": -1}, "sensors": [{}]}   | line 1, column 33: powerBudget is -1
            """)
    void solveNamesTheFileThePlaceAndTheCause(String text, String message) throws IOException {
        Path file = file(text);

        assertThat(Run.of("solve", file).refusal()).contains(file.toString(), message);
    }

    @Test
    void solveReadsTheCodePageThatTheUserNames() throws IOException {
        Path file = Files.writeString(folder.resolve("ru.csv"), CSV, Charset.forName("windows-1251"));

        assertThat(Run.of("solve", file).refusal()).contains("line 2", "--encoding");
        assertThat(Run.of("solve", file, "--encoding=cp1251").result()).contains("датчик");
        assertThat(Run.of("solve", file, "--encoding=russian").err()).contains("no encoding is called 'russian'");
    }

    @Test
    void solveSaysWhyAFileCannotBeOpened() {
        assertThat(Run.of("solve", folder.resolve("none.csv")).refusal()).endsWith("none.csv: no such file");
        assertThat(Run.of("solve", folder).refusal()).contains("is a directory");
    }

    @Test
    void loadSendsATraceInOrderOfTimeAndSaysWhatItLeftOut() throws IOException {
        Run load = Run.of(
                "load",
                "--dry-run",
                "--time-unit",
                "ms",
                "--trace",
                file("2600,b,hall,-70\n100,007,hall,-60\n200,b,hall,29"));

        assertThat(load.result().lines())
                .map(line -> Codecs.defaults().reader(SensorFeedback.class).read(line.getBytes(UTF_8)))
                .extracting(
                        event -> event.getTimestamp().toString(),
                        SensorFeedback::getAccessPointId,
                        SensorFeedback::getSensorId,
                        event -> Math.round(1e9 * event.getChannelGain()))
                .containsExactly(
                        tuple("2024-01-01T00:00:00Z", "hall", "007", 1000L),
                        tuple("2024-01-01T00:00:02.500Z", "hall", "b", 100L));
        assertThat(load.err()).contains("left out 1 impossible reading");
    }

    @Test
    void loadSendsNothingOfATraceThatItRefuses() throws IOException {
        Run load = Run.of("load", "--dry-run", "--trace", file("0.5,a,h,-60\n1,a,h,weak"));

        assertThat(load.refusal()).contains("line 2, column 4");
        assertThat(load.out()).isEmpty();
        assertThat(Run.of("load", "--dry-run", "--trace", file("0.5,a,h,-60"), "--sensors", 3)
                        .refusal())
                .contains("--sensors does not go with --trace");
    }
}
