package io.wpcs.planner.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class ArithmeticTest {
    @Test
    void theQuickFunctionsAreNearTheExactOnes() {
        for (double x = -80; x < 80; x += 0.0137) {
            double grown = Math.exp(x);

            assertThat(Arithmetic.exp(x)).isCloseTo(grown, withinPercentage(0.01));
            assertThat(Arithmetic.log(grown)).isCloseTo(x, within(1e-4));
            assertThat(Arithmetic.log1p(grown)).isCloseTo(Math.log1p(grown), withinPercentage(0.02));
            assertThat(Arithmetic.full(Arithmetic.brief(grown))).isCloseTo(grown, withinPercentage(0.2));
        }
    }
}
