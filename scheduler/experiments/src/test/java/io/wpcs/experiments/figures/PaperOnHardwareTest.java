package io.wpcs.experiments.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaperOnHardwareTest {
    @Test
    void onACurveThatIsIdealItEarnsWhatItPromises() {
        PaperOnHardware paper = on(new Harvester.Point(-150, 0.5), new Harvester.Point(90, 0.5));

        assertThat(paper.earned()).isPositive().isCloseTo(paper.promised(), within(1e-6));
        assertThat(paper.served()).isEqualTo(10);
    }

    @Test
    void itDoesNotPayForBeamsThatTurnNothingOn() {
        PaperOnHardware paper = on(new Harvester.Point(40, 0.5));

        assertThat(paper.promised()).isPositive();
        assertThat(paper.earned()).isZero();
        assertThat(paper.served()).isZero();
    }

    private static PaperOnHardware on(Harvester.Point... points) {
        Harvester curve = Harvester.of(List.of(points));
        List<Sensor> sensors = new HardwarePopulation(10, 1)
                .nextRound().stream()
                        .map(sensor -> sensor.toBuilder().harvester(curve).build())
                        .toList();
        AccessPoint settings = HardwarePopulation.accessPoint(AccessPoint.defaults())
                .fadeMarginDb(1)
                .build();
        return PaperOnHardware.of(Optimizer.alternating(), settings, sensors);
    }
}
