package io.wpcs.schemas;

import static io.wpcs.schemas.JsonRulesTest.json;
import static io.wpcs.schemas.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.v2.AccessPointSettings;
import io.wpcs.schemas.v2.SensorFeedback;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A refusal names its cause, the cure and the sender. */
class DiagnosisTest {
    private static final byte[] SHORT = Samples.write(Codecs.defaults(), SecondSamples.shortReport());

    private final RecordReader<SensorFeedback> reader = Codecs.defaults().reader(SensorFeedback.class);

    @Test
    void wrappedJsonIsNamed() {
        List<UnreadableRecordException> faults = Samples.values("cases/k11-cause-not-named.txt").stream()
                .map(value -> refusal(reader, value))
                .toList();

        assertThat(faults.get(0)).hasMessageContainingAll("Kafka Connect envelope", "schemas.enable=false");
        assertThat(faults.get(1)).hasMessageContainingAll("JSON array", "record of its own");
        assertThat(faults.get(2)).hasMessageContainingAll("JSON in quotes", "send the JSON object itself");
        assertThat(faults).allSatisfy(fault -> assertSender(fault, "k11", "s1"));
    }

    @Test
    void aContainerFileIsNamed() {
        assertThat(refusal(reader, Samples.resource("cases/k11-container.bin")))
                .hasMessageContainingAll("Avro container", "single-object");
    }

    @Test
    void aBodyWithNoHeaderIsToldWhichHeaderItNeeds() {
        UnreadableRecordException fault = refusal(reader, Samples.resource("cases/k11-raw-avro.bin"));
        byte[] settings = Samples.write(
                Codecs.defaults(), AccessPointSettings.newBuilder().setBeams(2).build());

        assertThat(fault)
                .hasMessageContainingAll("no header", header(Samples.write(Codecs.defaults(), Samples.feedback())));
        assertSender(fault, "k11", "s1");
        assertThat(refusal(reader, body(SHORT))).hasMessageContaining(header(SHORT));
        assertThat(refusal(Codecs.defaults().reader(AccessPointSettings.class), body(settings)))
                .hasMessageContaining(header(settings));
    }

    @Test
    void otherPackingIsNamed() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(SHORT);
        }

        assertThat(refusal(reader, zipped.toByteArray())).hasMessageContaining("gzip");
        assertThat(refusal(reader, Base64.getEncoder().encode(SHORT))).hasMessageContaining("Base64");
        assertThat(refusal(reader, json("dock|{'sensorId':'w7'}"))).hasMessageContaining("-K");
        assertThat(refusal(reader, json("{'specversion':'1.0','data':{'sensorId':'w7'}}")))
                .hasMessageContaining("send the object in data alone");
    }

    @Test
    void anUnknownFingerprintIsPrintedAsItStandsInTheRecord() {
        byte[] value = Samples.resource("cases/k12-reversed-fingerprint.bin");

        assertThat(refusal(reader, value)).hasMessageContaining("unknown fingerprint dc72a6dea596e0a0");
    }

    @Test
    void aFingerprintThatWasWrittenBackwardsIsToldSo() {
        byte[] value = SHORT.clone();
        ByteBuffer.wrap(value).putLong(2, Framing.fingerprint(SHORT));

        assertThat(refusal(reader, value))
                .hasMessageContainingAll("reversed", HexFormat.of().formatHex(SHORT, 2, 10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'timestamp':[{'sensorId':'x'}],'sensorId':'w7','accessPointId':'dock'} | dock | w7
            {'sensorId':'w7','accessPointId':'dock',oops                            | dock | w7
            {'accessPointId':'dock','sensorId':4711,'timestamp':nope}               | dock | 4711
            {'accessPointId':'dock','sensorId':47                                   | dock |
            {'accessPointId':'dock','sensorId':'w                                   | dock |
            {'accessPointId':'dock','peer':{'sensorId':'x'}}                        | dock |
            {'accessPointId':['x'],'sensorId':'w7'}                                 |      | w7
            [{'accessPointId':'a','sensorId':'x'},{'accessPointId':'a','sensorId':'y'}] | a |
            hello                                                                   |      |
            """)
    void theSenderOfJsonIsNamedWhereverItStands(String value, String accessPointId, String sensorId) {
        assertSender(refusal(reader, json(value)), accessPointId, sensorId);
    }

    @Test
    void theSenderOfATruncatedBodyIsNamedAsFarAsItIsWhole() {
        int afterAccessPoint = Framing.SINGLE_OBJECT_BYTES + 1 + "dock".length();
        int afterSensor = afterAccessPoint + 1 + "w7".length();
        for (int length = 1; length < SHORT.length; length++) {
            assertSender(
                    refusal(reader, Arrays.copyOf(SHORT, length)),
                    length >= afterAccessPoint ? "dock" : null,
                    length >= afterSensor ? "w7" : null);
        }
        assertSender(refusal(reader, Arrays.copyOf(SHORT, SHORT.length + 1)), "dock", "w7");
    }

    private static void assertSender(UnreadableRecordException fault, String accessPointId, String sensorId) {
        assertThat(fault.accessPointId().orElse(null)).isEqualTo(accessPointId);
        assertThat(fault.sensorId().orElse(null)).isEqualTo(sensorId);
    }

    private static String header(byte[] value) {
        return HexFormat.of().formatHex(value, 0, Framing.SINGLE_OBJECT_BYTES);
    }

    private static byte[] body(byte[] value) {
        return Arrays.copyOfRange(value, Framing.SINGLE_OBJECT_BYTES, value.length);
    }
}
