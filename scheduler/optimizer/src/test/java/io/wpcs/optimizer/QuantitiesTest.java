package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.optimizer.internal.Range;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    private final Sensor sensor = new RoundGenerator(1).paperSensor("s");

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
        CheckedRound round = new RoundGenerator(5).wideHardware().plus(new RoundGenerator(5).extremeSensor("s"));

        assertThat(round.accessPoint().toBuilder().build()).isEqualTo(round.accessPoint());
        assertThat(round.sensors()).allMatch(one -> one.toBuilder().build().equals(one));
    }

    @Test
    void eachQuantityReadsAndWritesTheComponentOfItsName() throws ReflectiveOperationException {
        for (RecordComponent component : numbersOf(Sensor.class)) {
            SensorQuantity quantity = SensorQuantity.find(component.getName()).orElseThrow();
            Sensor.Builder builder = sensor.toBuilder();
            quantity.set(builder, 0.75);

            assertThat(component.getAccessor().invoke(builder.build())).isEqualTo(0.75);
            assertThat(quantity.get(builder.build())).isEqualTo(0.75);
        }
        for (RecordComponent component : numbersOf(AccessPoint.class)) {
            AccessPointQuantity quantity =
                    AccessPointQuantity.find(component.getName()).orElseThrow();
            double value = quantity == AccessPointQuantity.CONVERSION_EFFICIENCY ? 0.75 : 7;
            AccessPoint.Builder builder = AccessPoint.builder();
            quantity.set(builder, value);

            assertThat(((Number) component.getAccessor().invoke(builder.build())).doubleValue())
                    .isEqualTo(value);
            assertThat(quantity.get(builder.build())).isEqualTo(value);
            assertThat(quantity.isSet(builder.build())).isTrue();
        }
    }

    @Test
    void beamsAreWholeAndUnsetUntilGiven() {
        assertThat(AccessPointQuantity.BEAMS.isSet(AccessPoint.defaults())).isFalse();
        assertThat(SensorQuantity.MAX_TRANSMIT_POWER.isSet(sensor)).isFalse();
        assertThatThrownBy(() -> AccessPointQuantity.BEAMS.set(AccessPoint.builder(), 2.5))
                .hasMessage("beams is 2.5, but must be a whole number, from 1 to 1e6");
        assertThatThrownBy(() -> AccessPointQuantity.BEAMS.set(AccessPoint.builder(), 0))
                .hasMessage("beams is 0, but must be from 1 to 1e6");
        assertThatThrownBy(() -> AccessPoint.builder().beams(-1).build()).hasMessageStartingWith("beams is -1");
    }

    @Test
    void theModelsTablesSayWhatTheEnumsDo() throws IOException {
        String page = Files.readString(Path.of("../../docs/mathematics.md"));
        List<String> rows = page.substring(page.indexOf("## Quantities"), page.indexOf("## The problem"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .map(line -> String.join("|", List.of(line.split(" *\\| *")).subList(1, 6)))
                .toList();

        assertThat(rows)
                .containsExactlyElementsOf(Stream.<Quantity>concat(
                                Stream.of(AccessPointQuantity.values()), Stream.of(SensorQuantity.values()))
                        .map(QuantitiesTest::row)
                        .toList());
    }

    @Test
    void labelsAreReadInAnyCase() {
        assertThat(Policy.parse(" FIXED_RATIO")).isEqualTo(Policy.FIXED_RATIO);
        assertThat(Compression.parse("Lossy")).isEqualTo(Compression.LOSSY);
        assertThatThrownBy(() -> Policy.parse("best"))
                .hasMessage("policy is 'best', but must be one of optimal, fixed-ratio, no-compression");
    }

    private static String row(Quantity quantity) {
        String unset = quantity.isRequired() ? "required" : "none";
        String value = quantity.defaultValue().isPresent()
                ? Range.format(quantity.defaultValue().getAsDouble())
                : unset;
        return String.join(
                "|", "`" + quantity.key() + "`", quantity.symbol(), quantity.unit(), quantity.range(), value);
    }

    private static List<RecordComponent> numbersOf(Class<?> type) {
        return Stream.of(type.getRecordComponents())
                .filter(component -> component.getType().isPrimitive())
                .toList();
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
