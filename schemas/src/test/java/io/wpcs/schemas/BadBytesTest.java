package io.wpcs.schemas;

import static io.wpcs.schemas.RejectionReason.INVALID;
import static io.wpcs.schemas.RejectionReason.MALFORMED;
import static io.wpcs.schemas.Samples.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BadBytesTest {
    private static final byte[] AVRO = Samples.write(Codecs.defaults(), Samples.feedback());
    private static final String JSON = """
            {"accessPointId":"a","sensorId":"s","timestamp":1767225600500,"channelGain":0.001,"utilityWeight":0.04,\
            "sensingRate":5e4,"sensingEnergyPerBit":3e-12,"rewardEnergyPerBit":4e-12,"cpuFrequency":500000000,\
            "energyPerCycle":6e-14}""";

    private final RecordReader<SensorFeedback> reader = Codecs.defaults().reader(SensorFeedback.class);

    static Stream<Arguments> faults() {
        byte[] foreign = AVRO.clone();
        foreign[5]++;
        return Stream.of(
                arguments(null, MALFORMED, "tombstone"),
                arguments(new byte[0], MALFORMED, "empty"),
                arguments(Arrays.copyOf(AVRO, 6), MALFORMED, "header"),
                arguments(Arrays.copyOf(AVRO, AVRO.length + 1), MALFORMED, "bytes follow"),
                arguments(foreign, MALFORMED, "unknown fingerprint"),
                arguments(afterHeader(-2, -1, -1, -1, 7, 'x'), MALFORMED, "declares more bytes"),
                arguments(afterHeader(-128, -128, -128, -128, -128, 0), MALFORMED, "an int is out of range"),
                arguments(new byte[] {0, 0, 0, 0, 1, 2}, MALFORMED, "schemaRegistry"),
                arguments(bytes("hello"), MALFORMED, "neither Avro nor"),
                arguments(bytes("[" + JSON + "]"), MALFORMED, "JSON object"),
                arguments(bytes(JSON + JSON), MALFORMED, "one object"),
                arguments(bytes("{\"x\":" + "[".repeat(100_000)), MALFORMED, "nesting"),
                arguments(edited("\"channelGain\":0.001,", ""), INVALID, "channelGain is missing"),
                arguments(edited("0.001", "null"), INVALID, "channelGain is missing"),
                arguments(edited("0.001", "\"0.001\""), INVALID, "channelGain must be a number"),
                arguments(edited("\"s\"", "7.5"), INVALID, "sensorId must be a string"),
                arguments(edited("1767225600500", "\"noon\""), INVALID, "timestamp must be"),
                arguments(edited("}", ",\"channelGain\":1}"), INVALID, "channelGain is given twice"),
                arguments(edited("}", ",\"utilityScale\":{\"double\":2}}"), INVALID, "union wrappers"),
                arguments(edited("}", ",\"expectedSensors\":2.5}"), INVALID, "expectedSensors must be a whole"),
                arguments(edited("}", ",\"expectedSensors\":4294967297}"), INVALID, "expectedSensors must be a whole"),
                arguments(edited("}", ",\"max_transmit_powr\":1}"), INVALID, "did you mean maxTransmitPower"));
    }

    @ParameterizedTest(name = "{1}: {2}")
    @MethodSource("faults")
    void aFaultIsNamed(byte[] value, RejectionReason reason, String words) {
        assertThatExceptionOfType(UnreadableRecordException.class)
                .isThrownBy(() -> reader.read(value))
                .withMessageContaining(words)
                .satisfies(fault -> assertThat(fault.reason()).isEqualTo(reason));
    }

    @Test
    void everyTruncationIsMalformed() {
        for (int length = 0; length < AVRO.length; length++) {
            byte[] cut = Arrays.copyOf(AVRO, length);
            assertThatExceptionOfType(UnreadableRecordException.class).isThrownBy(() -> reader.read(cut));
        }
        assertThat(reader.read(AVRO)).isEqualTo(Samples.feedback());
    }

    @Test
    void feedbackMayCarryFieldsOfItsOwn() {
        assertThat(reader.read(edited("}", ",\"firmware\":{\"major\":[2]}}"))).isEqualTo(reader.read(bytes(JSON)));
    }

    @Test
    void aByteOrderMarkAndAnIsoTimeAreRead() {
        byte[] iso = bytes("\uFEFF " + JSON.replace("1767225600500", "\"2026-01-01T01:00:00.5+01:00\""));

        assertThat(reader.read(iso)).isEqualTo(reader.read(bytes(JSON)));
    }

    @Test
    void settingsRefuseAnyUnknownField() {
        assertThatExceptionOfType(UnreadableRecordException.class)
                .isThrownBy(() ->
                        Codecs.defaults().reader(AccessPointSettings.class).read(bytes("{\"watts\":1}")))
                .withMessage("unknown field watts");
    }

    private static byte[] afterHeader(int... body) {
        byte[] value = Arrays.copyOf(AVRO, Framing.SINGLE_OBJECT_BYTES + body.length);
        for (int i = 0; i < body.length; i++) {
            value[Framing.SINGLE_OBJECT_BYTES + i] = (byte) body[i];
        }
        return value;
    }

    private static byte[] edited(String from, String to) {
        return bytes(JSON.replace(from, to));
    }
}
