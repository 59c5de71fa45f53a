package io.wpcs.app.figures;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.Main;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FiguresCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    private Path directory;

    @Test
    void eachFigureIsWrittenAsATableAndAChart() throws IOException {
        assertThat(figures(directory, "--draws", "2")).isZero();

        for (String name : List.of("reward-vs-energy", "reward-vs-time", "reward-vs-budget")) {
            BufferedImage chart = ImageIO.read(directory.resolve(name + ".png").toFile());

            assertThat(rows(name)).hasSizeGreaterThan(10);
            assertThat(IntStream.of(chart.getRGB(0, 0, chart.getWidth(), chart.getHeight(), null, 0, chart.getWidth()))
                            .distinct())
                    .contains(0xFF0072B2, 0xFFD55E00, 0xFF009E73);
            assertThat(out.toString()).contains(name, "Power budget 3.0 W");
        }
    }

    @Test
    void theUsersBeamsBeatThePresets() throws IOException {
        figures(directory, "--draws", "5");
        double[] one = rows("reward-vs-budget").get(7);
        figures(directory, "--draws", "5", "--set", "beams=8");
        double[] eight = rows("reward-vs-budget").get(7);

        assertThat(eight[1]).isLessThan(one[1]);
        assertThat(eight[2]).isEqualTo(one[2]);
    }

    @Test
    void oneSeedGivesOneResult() throws IOException {
        assertThat(csvOfSeed("a", "7")).isEqualTo(csvOfSeed("b", "7")).isNotEqualTo(csvOfSeed("c", "8"));
    }

    @Test
    void settingsThatLeaveNoRewardAreSaidTo() {
        assertThat(figures(directory, "--draws", "1", "--set", "energyPrice=1e12"))
                .isZero();
        assertThat(out.toString()).contains("no reward");
    }

    @Test
    void badOptionsAreNamed() throws IOException {
        assertThat(figures(directory, "--draws", "0")).isEqualTo(2);
        assertThat(figures(Files.createFile(directory.resolve("taken")))).isEqualTo(2);
        assertThat(err.toString()).contains("--draws is 0", "taken: it is a file");
    }

    private List<double[]> rows(String name) throws IOException {
        return Files.readAllLines(directory.resolve(name + ".csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private String csvOfSeed(String name, String seed) throws IOException {
        figures(directory.resolve(name), "--draws", "2", "--seed", seed);
        return Files.readString(directory.resolve(name).resolve("reward-vs-time.csv"));
    }

    private int figures(Path to, String... options) {
        String[] args = Stream.concat(Stream.of("figures", "--out", to.toString()), Stream.of(options))
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out), new PrintWriter(err), args);
    }
}
