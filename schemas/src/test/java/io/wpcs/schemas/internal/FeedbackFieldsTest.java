package io.wpcs.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.v3.SensorFeedback;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class FeedbackFieldsTest {
    private static final Schema SCHEMA = SensorFeedback.getClassSchema();
    private static final List<String> NUMBERS = SCHEMA.getFields().stream()
            .filter(field -> field.schema().toString().contains("double"))
            .map(Schema.Field::name)
            .toList();

    private final SplittableRandom random = new SplittableRandom(1);
    private final RecordWriter<SensorFeedback> writer = Codecs.defaults().writer(SensorFeedback.class, "");
    private final RecordReader<SensorFeedback> reader = Codecs.defaults().reader(SensorFeedback.class);
    private final FeedbackFields fields = new FeedbackFields(NUMBERS);

    @Test
    void itHoldsEachFieldOfAnyVersionAndNothingOfTheRecordBefore() {
        for (int i = 0; i < 2000; i++) {
            SensorFeedback feedback = anyFeedback();

            assertThat(fields.tryRead(writer.write(feedback))).isTrue();
            assertThat(contents(fields)).isEqualTo(contents(feedback));
            assertThat(contents(fields.copy(anyFeedback()).copy(feedback))).isEqualTo(contents(feedback));
        }
    }

    @Test
    void itTakesADamagedValueExactlyWhenTheReaderDoes() {
        int refused = 0;
        for (int i = 0; i < 5000; i++) {
            byte[] sound = writer.write(anyFeedback());
            byte[] value = i % 4 == 0 ? Arrays.copyOf(sound, 1 + random.nextInt(sound.length + 2)) : sound;
            value[random.nextInt(value.length)] = (byte) (random.nextInt() >> random.nextInt(Integer.SIZE));

            List<Object> quick = fields.tryRead(value) ? contents(fields) : null;

            assertThat(quick).isEqualTo(byTheReader(value));
            refused += quick == null ? 1 : 0;
        }
        assertThat(refused).isBetween(1000, 4000);
    }

    private List<Object> byTheReader(byte[] value) {
        try {
            return contents(reader.read(value));
        } catch (UnreadableRecordException e) {
            return null;
        }
    }

    /** A third of them fit each version. */
    private SensorFeedback anyFeedback() {
        Schema version = Versions.upTo(SCHEMA).get(random.nextInt(3));
        SensorFeedback feedback = new SensorFeedback();
        feedback.setAccessPointId("dock \u00e9" + random.nextInt(99));
        feedback.setSensorId("w" + random.nextInt(99));
        feedback.setTimestamp(Instant.ofEpochMilli(random.nextLong() >> 20));
        feedback.setExpectedSensors(random.nextBoolean() ? random.nextInt() : null);
        feedback.setProfile(version.getField("profile") == null || random.nextBoolean() ? null : "band");
        for (String number : NUMBERS) {
            Schema.Field once = version.getField(number);
            boolean given = once != null && (!once.schema().isUnion() || random.nextBoolean());
            feedback.put(number, given ? random.nextGaussian() : null);
        }
        return feedback;
    }

    private static List<Object> contents(SensorFeedback feedback) {
        List<Object> all = new ArrayList<>(Arrays.asList(
                feedback.getAccessPointId(),
                feedback.getSensorId(),
                feedback.getTimestamp().toEpochMilli(),
                feedback.getExpectedSensors(),
                feedback.getProfile()));
        NUMBERS.forEach(number -> all.add(feedback.get(number)));
        return all;
    }

    private static List<Object> contents(FeedbackFields fields) {
        List<Object> all = new ArrayList<>(Arrays.asList(
                fields.accessPointId(),
                fields.sensorId().toString(),
                fields.timestamp(),
                fields.givesExpectedSensors() ? fields.expectedSensors() : null,
                fields.profile()));
        IntStream.range(0, NUMBERS.size())
                .forEach(at -> all.add((fields.given() >> at & 1) == 1 ? fields.numbers()[at] : null));
        return all;
    }
}
