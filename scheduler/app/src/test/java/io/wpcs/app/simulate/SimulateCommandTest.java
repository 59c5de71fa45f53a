package io.wpcs.app.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wpcs.app.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final String SMALL = "--sensors 6 --rounds 40 --set horizonMs=10000 ";

    @TempDir
    Path folder;

    private static Run simulate(String options, Object... more) {
        return Run.of(Stream.concat(Arrays.stream(("simulate " + options).split(" +")), Arrays.stream(more))
                .toArray());
    }

    @Test
    void oneSeedGivesOneTableWithARowForEachSizeAndPolicy() throws IOException {
        Path plot = folder.resolve("site.png");
        String table = simulate(SMALL + "--sensors 3 --hall 8x6 --access-points 2 --plot", plot)
                .result();

        assertThat(table.lines())
                .hasSize(10)
                .first()
                .asString()
                .startsWith("A hall of 8 by 6 m with 2 access points of 3 W; 40 rounds of 2 s, the last 25 scored");
        assertThat(table).containsPattern("(?m)^ +3 +proportional-fair +[1-9][\\d,]* ");
        assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(1000);
        assertThat(simulate(SMALL + "--sensors 3 --hall 8x6 --access-points 2").result())
                .isEqualTo(table);
        assertThat(simulate(SMALL + "--sensors 3 --hall 8x6 --access-points 2 --seed 2")
                        .result()
                        .lines()
                        .skip(2))
                .doesNotContainAnyElementsOf(table.lines().toList());
    }

    @Test
    void aTraceIsPlayedWithTheUsersOwnProfileAndSettings() throws IOException {
        Path trace = Files.writeString(
                folder.resolve("walk.csv"),
                IntStream.range(0, 60)
                        .mapToObj(i -> (i + 0.5) + ",s" + i % 2 + ",hall," + (-60 - i % 7) + "\n")
                        .collect(Collectors.joining()));
        Path profile = Files.writeString(folder.resolve("own.json"), """
        {"utilityWeight": 1, "sensingRate": 50, "sensingEnergyPerBit": 1e-7, "rewardEnergyPerBit": 0,
         "cpuFrequency": 1e6, "energyPerCycle": 1e-10, "storage": 1e-4}""");

        JsonNode result = new ObjectMapper()
                .readTree(simulate(
                                "--format json --gain-offset-db 30 --set roundLengthMs=4000 --set chargingTime=3 --trace",
                                trace,
                                "--profiles",
                                profile)
                        .result());

        assertThat(result.get("sensors").asInt()).isEqualTo(2);
        assertThat(result.at("/settings/taskTime").asDouble()).isEqualTo(1);
        assertThat(result.get("policies"))
                .hasSize(4)
                .allSatisfy(policy ->
                        assertThat(policy.get("bitsPerSecond").asDouble()).isBetween(5.0, 2 * 50 / 4.0));
        assertThat(result.at("/policies/1/tuning").has("fadeMarginDb")).isTrue();
    }

    @Test
    void aWorldInWhichNothingArrivesSaysWhatToTry() {
        assertThat(simulate(SMALL + "--hall 9000x9000 --set noisePower=1e-9").err())
                .contains("nothing was delivered", "--hall");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sensors 0 | sensors must be from 1 to
            --hall 20 | --hall must be a width and a depth
            --walking 50 | walking share must be from 0 to 1, not 50
            --loss NaN | loss must be from 0 to 1
            --rounds 90 | the first 90 (three times horizonMs) are not scored
            --set chargingTime=1.5 --set taskTime=1 | do not fit in roundLengthMs
            --profiles ../../examples/profiles/band.json --readings voltage | 'band' has no capacitance
            --profiles ../../examples/profiles/band.json | 'band' has no storage
            --gain-offset-db 3 | needs --trace
            --trace t.csv --rician 4 | --rician does not go with --trace
            --plot missing/a.png | does not exist
            """)
    void badOptionsAreRefusedByName(String options, String message) {
        assertThat(simulate(options).refusal()).contains(message);
    }
}
