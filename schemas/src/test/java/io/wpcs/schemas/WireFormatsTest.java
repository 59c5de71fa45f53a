package io.wpcs.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WireFormatsTest {
    private static final Codecs AVRO = Codecs.defaults();
    private static final Codecs JSON = AVRO.withOutputFormat(WireFormat.JSON);

    static List<SpecificRecord> records() {
        return Stream.concat(Samples.all().stream(), SecondSamples.all().stream())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("records")
    void oneReaderReadsBothFormats(SpecificRecord record) {
        RecordReader<? extends SpecificRecord> reader = AVRO.reader(record.getClass());

        assertThat((Object) reader.read(Samples.write(AVRO, record))).isEqualTo(record);
        assertThat((Object) reader.read(Samples.write(JSON, record))).isEqualTo(record);
    }

    @ParameterizedTest
    @MethodSource("records")
    void everyFieldIsDocumented(SpecificRecord record) {
        assertDocumented(record.getSchema());
    }

    @Test
    void theFastPathsWriteTheBytesThatAvroWrites() throws IOException {
        SensorFeedback bare = Samples.feedback();
        bare.setUtilityScale(null);
        bare.setMaxTransmitPower(null);
        bare.setExpectedSensors(null);

        assertThat(ByteBuffer.wrap(Samples.write(AVRO, Samples.feedback())))
                .isEqualTo(Samples.feedback().toByteBuffer());
        assertThat(ByteBuffer.wrap(Samples.write(AVRO, bare))).isEqualTo(bare.toByteBuffer());
        assertThat(ByteBuffer.wrap(Samples.write(AVRO, Samples.decision())))
                .isEqualTo(Samples.decision().toByteBuffer());
        assertThat(AVRO.reader(SensorFeedback.class).read(Samples.write(AVRO, bare)))
                .isEqualTo(bare);
    }

    @Test
    void jsonHasNoUnionWrappersAndTimesInMilliseconds() {
        String json = new String(Samples.write(JSON, Samples.feedback()), StandardCharsets.UTF_8);

        assertThat(json)
                .contains("\"accessPointId\":\"plaza-é\"", "\"timestamp\":1767225600500", "\"expectedSensors\":12");
    }

    @Test
    void aFailedWriteLeavesNothingInTheNextRecord() {
        RecordWriter<SensorFeedback> writer = AVRO.writer(SensorFeedback.class, "topic");
        SensorFeedback unfinished = Samples.feedback();
        unfinished.setSensorId(null);

        assertThatThrownBy(() -> writer.write(unfinished)).isInstanceOf(NullPointerException.class);
        assertThat(writer.write(Samples.feedback())).isEqualTo(Samples.write(AVRO, Samples.feedback()));
    }

    @Test
    void confluentOutputNeedsARegistry() {
        assertThatThrownBy(() -> AVRO.withOutputFormat(WireFormat.CONFLUENT)).hasMessageContaining("schemaRegistry");
    }

    private static void assertDocumented(Schema schema) {
        if (schema.isUnion()) {
            schema.getTypes().forEach(WireFormatsTest::assertDocumented);
        } else if (schema.getType() == Schema.Type.ARRAY) {
            assertDocumented(schema.getElementType());
        } else if (schema.getType() == Schema.Type.RECORD) {
            for (Schema.Field field : schema.getFields()) {
                assertThat(field.doc()).as(field.name()).isNotBlank();
                assertDocumented(field.schema());
            }
        }
    }
}
