package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.RecordComponent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    private final Sensor sensor = new Draws(1).paperSensor("s");

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, -1, Double.NEGATIVE_INFINITY})
    void everyQuantityRefusesAnImpossibleValueByName(double value) throws ReflectiveOperationException {
        for (RecordComponent quantity : Sensor.class.getRecordComponents()) {
            Sensor.Builder builder = sensor.toBuilder();
            assertRefused(builder, builder::build, quantity, value);
        }
        for (RecordComponent quantity : AccessPoint.class.getRecordComponents()) {
            AccessPoint.Builder builder = AccessPoint.builder();
            assertRefused(builder, builder::build, quantity, value);
        }
    }

    @Test
    void aRefusalGivesTheValueAndTheRange() {
        assertThatThrownBy(() -> sensor.toBuilder().channelGain(1.5).build())
                .hasMessage("channelGain is 1.5, but must be from 0 to 1");
        assertThatThrownBy(() -> sensor.toBuilder().sensingRate(0).build())
                .hasMessage("sensingRate is 0, but must be from 1e-6 to 1e15");
        assertThatThrownBy(() -> AccessPoint.builder()
                        .powerBudget(Double.POSITIVE_INFINITY)
                        .build())
                .hasMessage("powerBudget is Infinity, but must be 0, or from 1e-18 to 1e12");
        assertThatThrownBy(() -> Optimizer.alternating(1e-7, 0))
                .hasMessage("maxIterations is 0, but must be at least 1");
    }

    @Test
    void aSensorHasNoSilentDefaults() {
        assertThatThrownBy(() -> Sensor.builder().sensorId("s").build()).hasMessage("channelGain is missing");
        assertThatThrownBy(() -> sensor.toBuilder().sensorId("").build()).hasMessage("sensorId is empty");
    }

    @Test
    void buildersCopyEveryQuantity() {
        Round round = new Draws(5).extreme().plus(new Draws(5).extremeSensor("s"));

        assertThat(round.accessPoint().toBuilder().build()).isEqualTo(round.accessPoint());
        assertThat(round.sensors()).allMatch(one -> one.toBuilder().build().equals(one));
    }

    @Test
    void labelsAreReadInAnyCase() {
        assertThat(Policy.parse(" FIXED_RATIO")).isEqualTo(Policy.FIXED_RATIO);
        assertThat(Compression.parse("Lossy")).isEqualTo(Compression.LOSSY);
        assertThatThrownBy(() -> Policy.parse("best"))
                .hasMessage("policy is 'best', but must be one of optimal, fixed-ratio, no-compression");
    }

    private static void assertRefused(Object builder, Runnable build, RecordComponent quantity, double value)
            throws ReflectiveOperationException {
        if (quantity.getType() == double.class) {
            builder.getClass().getMethod(quantity.getName(), double.class).invoke(builder, value);
            assertThatExceptionOfType(InvalidQuantityException.class)
                    .isThrownBy(build::run)
                    .extracting(InvalidQuantityException::quantity)
                    .isEqualTo(quantity.getName());
        }
    }
}
