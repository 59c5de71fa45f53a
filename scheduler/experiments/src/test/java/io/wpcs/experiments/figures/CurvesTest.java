package io.wpcs.experiments.figures;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CurvesTest {
    private static final int DRAWS = 20;
    private static final int SENSORS = 10;

    private final Optimizer optimizer = Optimizer.alternating();

    @TempDir
    private Path directory;

    @ParameterizedTest
    @EnumSource
    void rewardsRiseAndTheOptimalPolicyLeads(Experiment experiment) throws IOException {
        PolicyCurves curves = new PolicyCurves(experiment, AccessPoint.defaults());
        PaperPopulation population = new PaperPopulation(new Well19937c(1L));
        for (int draw = 0; draw < DRAWS; draw++) {
            curves.add(optimizer, population.sensors(SENSORS));
        }
        curves.writeCsv(directory.resolve("curves.csv"));

        assertThat(rows()).hasSizeGreaterThan(10).allMatch(row -> row[1] > row[2] && row[2] > row[3]);
        assertThat(rows().stream().map(row -> row[1]).toList()).isSorted();
    }

    @Test
    void slotsEarnMoreOnRealHarvestersThanThePapersAllocation() throws IOException {
        HarvesterCurves curves = new HarvesterCurves(
                HardwarePopulation.accessPoint(AccessPoint.defaults()).build());
        Well19937c cells = new Well19937c(1L);
        for (int draw = 0; draw < DRAWS; draw++) {
            curves.add(optimizer, new HardwarePopulation(SENSORS, cells.nextLong()).nextRound());
        }
        curves.writeCsv(directory.resolve("curves.csv"));

        assertThat(rows()).hasSize(12).allMatch(row -> row[1] >= row[2] && row[2] > 0 && row[3] > row[2]);
        assertThat(rows().stream().map(row -> row[1]).toList()).isSorted();
    }

    private List<double[]> rows() throws IOException {
        return Files.readAllLines(directory.resolve("curves.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
