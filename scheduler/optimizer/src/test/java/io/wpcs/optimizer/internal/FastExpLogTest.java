package io.wpcs.optimizer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class FastExpLogTest {
    @Test
    void expm1MatchesTheJdk() {
        assertThat(FastExpLog.expm1(0)).isZero();
        assertThat(worstError(FastExpLog::expm1, StrictMath::expm1, 700)).isLessThan(2e-13);
    }

    @Test
    void log1pMatchesTheJdk() {
        assertThat(FastExpLog.log1p(0)).isZero();
        assertThat(worstError(FastExpLog::log1p, StrictMath::log1p, 1e300)).isLessThan(2e-13);
    }

    private static double worstError(DoubleUnaryOperator ours, DoubleUnaryOperator exact, double max) {
        return DoubleStream.iterate(1e-200, x -> x < max, x -> x * 1.001)
                .map(x -> Math.abs(ours.applyAsDouble(x) / exact.applyAsDouble(x) - 1))
                .max()
                .orElseThrow();
    }
}
