package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.optimizer.Harvester.Point;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HarvesterTest {
    private static final Point LOW = new Point(-10, 0.2);
    private static final Point HIGH = new Point(0, 0.5);

    @Test
    void theOutputIsNothingThenStraightInWattsThenFlat() {
        Harvester harvester = Harvester.of(List.of(HIGH, LOW));

        assertThat(harvester.output(0.99e-4)).isZero();
        assertThat(harvester.output(1e-4)).isCloseTo(2e-5, within(1e-18));
        assertThat(harvester.output(5.5e-4)).isCloseTo(2.6e-4, within(1e-18));
        assertThat(harvester.output(7)).isCloseTo(5e-4, within(1e-18));
    }

    @Test
    void curvesWithTheSamePointsAreEqual() {
        Harvester harvester = Harvester.of(List.of(HIGH, LOW));

        assertThat(harvester.points()).containsExactly(LOW, HIGH);
        assertThat(Harvester.of(List.of(LOW, new Point(-0.0, 0.5))))
                .isEqualTo(harvester)
                .hasSameHashCodeAs(harvester)
                .isNotEqualTo(Harvester.of(List.of(LOW)));
    }

    @Test
    void aBadPointIsNamed() {
        assertRefused("point 2 (3 dBm): efficiency is 55, but must be from 0 to 1", LOW, new Point(3, 55));
        assertRefused("point 1 (3 dBm): efficiency is NaN, but must be from 0 to 1", new Point(3, Double.NaN));
        assertRefused("point 1: inputDbm is 915, but must be from -150 to 90", new Point(915, 0.5));
        assertRefused("has two points at -10 dBm, but may have one", LOW, HIGH, new Point(-10, 0.3));
        assertRefused("point 2 is missing", LOW, null);
    }

    @Test
    void theNumberOfPointsIsLimited() {
        Point[] many =
                IntStream.range(0, 257).mapToObj(i -> new Point(i / 10.0, 0.5)).toArray(Point[]::new);

        assertThat(Harvester.of(List.of(many).subList(0, 256)).points()).hasSize(256);
        assertRefused("has 257 points, but must have from 1 to 256", many);
        assertRefused("has 0 points, but must have from 1 to 256");
    }

    private static void assertRefused(String complaint, Point... points) {
        assertThatExceptionOfType(InvalidQuantityException.class)
                .isThrownBy(() -> Harvester.of(Arrays.asList(points)))
                .withMessage("harvester " + complaint);
    }
}
