package io.wpcs.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wpcs.schemas.v2.RejectedFeedback;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which version a record is written in, and who can read it. */
class VersionsTest {
    private static final Codecs AVRO = Codecs.defaults();
    private static final Codecs JSON = AVRO.withOutputFormat(WireFormat.JSON);

    static List<SpecificRecord> firstRecords() {
        return Samples.all();
    }

    static List<SpecificRecord> secondRecords() {
        return SecondSamples.all();
    }

    @ParameterizedTest
    @MethodSource("firstRecords")
    void aRecordWithNothingNewHasTheBytesOfTheFirstVersion(SpecificRecord first) {
        SpecificRecord second = SecondSamples.newer(first);

        assertThat(Samples.write(AVRO, second)).isEqualTo(Samples.write(AVRO, first));
        assertThat(Samples.write(JSON, second)).isEqualTo(Samples.write(JSON, first));
        assertThat((Object) AVRO.reader(second.getClass()).read(Samples.write(AVRO, first)))
                .isEqualTo(second);
    }

    @ParameterizedTest
    @MethodSource("secondRecords")
    void aRecordWithNewFieldsComesBack(SpecificRecord record) {
        assertComesBack(record);
    }

    @ParameterizedTest
    @MethodSource("firstRecords")
    void anyOneNewOrAbsentFieldIsKept(SpecificRecord first) {
        changeEachField(first, record -> record);
        if (first instanceof RewardTelemetry) {
            changeEachField(first, record -> (IndexedRecord) field(record, "settings"));
        } else if (first instanceof AllocationDecision) {
            changeEachField(first, record -> (IndexedRecord) ((List<?>) field(record, "allocations")).get(1));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AVRO", "JSON"})
    void theFirstClassesReadTheSecondVersionOfTheOutputs(WireFormat format) {
        Codecs codecs = AVRO.withOutputFormat(format);

        assertThat(AVRO.reader(AllocationDecision.class).read(Samples.write(codecs, SecondSamples.decision())))
                .isEqualTo(Samples.decision());
        assertThat(AVRO.reader(RewardTelemetry.class).read(Samples.write(codecs, SecondSamples.telemetry())))
                .isEqualTo(Samples.telemetry());
    }

    @Test
    void theFirstClassesRefuseInputsThatTheyCannotHold() {
        assertThatExceptionOfType(UnreadableRecordException.class)
                .isThrownBy(() ->
                        AVRO.reader(AccessPointSettings.class).read(Samples.write(AVRO, SecondSamples.settings())))
                .withMessage("unknown field beams");
        assertThatExceptionOfType(UnreadableRecordException.class)
                .isThrownBy(
                        () -> AVRO.reader(SensorFeedback.class).read(Samples.write(AVRO, SecondSamples.shortReport())))
                .withMessageContaining("channelGain");
    }

    @Test
    void aRejectionNamesItsSensorInTheFirstVersion() {
        RejectedFeedback rejection = SecondSamples.rejection();
        byte[] value = Samples.write(AVRO, rejection);

        assertThat(Framing.fingerprint(value))
                .isEqualTo(Codecs.fingerprint(Samples.rejection().getSchema()));
        assertThat(AVRO.reader(Samples.rejection().getClass()).read(value).getDetail())
                .isEqualTo("sensor \"watch-7\": too late");
        assertThat(rejection).isEqualTo(SecondSamples.rejection());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a\": b", "back\\slash\\", "line\nbreak\0", "é😀", "sensor \"x\": "})
    void anySensorIdSurvivesInTheDetail(String sensorId) {
        RejectedFeedback rejection = SecondSamples.rejection();
        rejection.setSensorId(sensorId);
        rejection.setDetail("sensor \"other\": said so");

        assertComesBack(rejection);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sensor \"", "sensor \"x\" is late", "sensor \"\\q\": x", "sensor x: late"})
    void aDetailThatOnlyMentionsASensorIsLeftAlone(String detail) {
        RejectedFeedback rejection = SecondSamples.rejection();
        rejection.setSensorId(null);
        rejection.setDetail(detail);

        assertComesBack(rejection);
    }

    /** Gives each optional field of one part of the record, in turn, the full sample's value and then none. */
    private static void changeEachField(SpecificRecord first, UnaryOperator<IndexedRecord> part) {
        Class<?> type = SecondSamples.newer(first).getClass();
        IndexedRecord full = part.apply(SecondSamples.all().stream()
                .filter(type::isInstance)
                .findFirst()
                .orElseThrow());
        for (Schema.Field field : full.getSchema().getFields()) {
            if (field.hasDefaultValue()) {
                SpecificRecord record = SecondSamples.newer(first);
                part.apply(record).put(field.pos(), full.get(field.pos()));
                assertComesBack(record);
                part.apply(record).put(field.pos(), null);
                assertComesBack(record);
            }
        }
    }

    private static Object field(IndexedRecord record, String name) {
        return record.get(record.getSchema().getField(name).pos());
    }

    private static void assertComesBack(SpecificRecord record) {
        RecordReader<?> reader = AVRO.reader(record.getClass());

        assertThat((Object) reader.read(Samples.write(AVRO, record))).isEqualTo(record);
        assertThat((Object) reader.read(Samples.write(JSON, record))).isEqualTo(record);
    }
}
