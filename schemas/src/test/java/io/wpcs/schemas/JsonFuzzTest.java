package io.wpcs.schemas;

import static io.wpcs.schemas.Fuzz.oneOf;
import static io.wpcs.schemas.Fuzz.plain;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.wpcs.schemas.v2.SensorFeedback;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

/** The JSON reader against Jackson's tree and the JDK's numbers and times. It gives their value, or a refusal. */
class JsonFuzzTest {
    private static final JsonMapper TREES = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final List<String> NEWER_FIELDS = List.of("profile", "channelGainDb", "radioPower");

    private final RecordReader<SensorFeedback> reports = Codecs.defaults().reader(SensorFeedback.class);

    @Test
    void aDamagedObjectIsReadAsItStandsOrRefused() {
        SpecificRecord[] samples = SecondSamples.all().toArray(SpecificRecord[]::new);
        Map<SpecificRecord, RecordReader<?>> readers = new IdentityHashMap<>();
        List.of(samples).forEach(one -> readers.put(one, Codecs.defaults().reader(one.getClass())));
        RecordWriter<SpecificRecord> writer = RecordWriter.json();
        Fuzz.run("damaged JSON", random -> {
            SpecificRecord sample = oneOf(random, samples);
            Schema schema = sample.getSchema();
            byte[] header = Fuzz.header(schema);
            SpecificRecord record =
                    readers.get(sample).read(Samples.generic(header, schema, Fuzz.value(random, schema)));
            byte[] whole = writer.write(record);
            assertEquals(plain(record), plain(readers.get(sample).read(whole)));

            byte[] value = Fuzz.damaged(random, whole);
            SpecificRecord read;
            try {
                read = readers.get(sample).read(value);
            } catch (UnreadableRecordException refusal) {
                assertFalse(refusal.getMessage().isBlank());
                return;
            }
            assertSame(TREES.readTree(value), schema, plain(read));
        });
    }

    @Test
    void aNumberIsReadExactlyOrRefused() {
        Fuzz.run("numbers", random -> {
            String text = number(random);
            BigDecimal exact = new BigDecimal(text);
            assertEquals(
                    Double.parseDouble(text),
                    report("0,\"channelGain\":" + text).getChannelGain(),
                    0.0,
                    text);

            String count = "0,\"expectedSensors\":" + text;
            double nearest = Double.parseDouble(text);
            if (nearest == (int) nearest) {
                assertEquals((int) nearest, report(count).getExpectedSensors(), text);
            } else {
                assertThrows(UnreadableRecordException.class, () -> report(count), text);
            }
            if (exact.abs().compareTo(new BigDecimal("1e15")) < 0) {
                assertEquals(nearest, report(text).getTimestamp().toEpochMilli(), 1.0, text);
            }
        });
    }

    @Test
    void aTimeIsReadInEverySpellingAndItsDigitsAreNeverMisread() {
        Fuzz.run("times", random -> {
            Instant time = Instant.ofEpochSecond(random.nextLong(4_000_000_000L), random.nextInt(1_000_000_000));
            ZoneOffset zone = ZoneOffset.ofTotalSeconds(900 * (random.nextInt(97) - 48));
            String pattern = "uuuu-MM-dd" + oneOf(random, "'T'", " ") + "HH:mm:ss" + oneOf(random, ".", ",")
                    + "S".repeat(3 + random.nextInt(7)) + oneOf(random, "", " ")
                    + oneOf(random, "X", "XX", "XXX", "x", "xx", "xxx");
            String text = DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(time.atOffset(zone));
            assertEquals(
                    time.toEpochMilli(), report('"' + text + '"').getTimestamp().toEpochMilli(), text);

            String damaged = new String(Fuzz.damaged(random, Samples.bytes(text)), ISO_8859_1);
            Instant read = JsonScalars.timeIn(damaged);
            if (read != null) {
                assertEquals(byItsDigits(damaged), read.toEpochMilli(), damaged);
            }
        });
    }

    /** The time by position and arithmetic alone, for any text that the reader took. */
    private static long byItsDigits(String text) {
        if (text.matches("[\\d.]+")) {
            return new BigDecimal(text).longValue();
        }
        int dateEnd = text.replace('t', 'T').replace(' ', 'T').indexOf('T');
        String[] clockAndZone = text.substring(dateEnd + 1).replace(',', '.').split(" ?(?=[-+Zz])", 2);
        String[] clock = (clockAndZone[0] + ":0").split(":");
        String zone = (clockAndZone[1].replaceAll("\\D", "") + "000000").substring(0, 6);
        long offset = (clockAndZone[1].startsWith("-") ? -1 : 1)
                * (3600 * Long.parseLong(zone.substring(0, 2))
                        + 60 * Long.parseLong(zone.substring(2, 4))
                        + Long.parseLong(zone.substring(4)));
        long seconds = 86_400 * LocalDate.parse(text.substring(0, dateEnd)).toEpochDay()
                + 3600 * Long.parseLong(clock[0])
                + 60 * Long.parseLong(clock[1])
                - offset;
        return 1000 * seconds + new BigDecimal(clock[2]).movePointRight(3).longValue();
    }

    private SensorFeedback report(String fromTimestamp) {
        return reports.read(
                Samples.bytes("{\"accessPointId\":\"a\",\"sensorId\":\"s\",\"timestamp\":" + fromTimestamp + "}"));
    }

    private static String number(Random random) {
        String digits = Long.toString(Fuzz.whole(random));
        return digits
                + (digits.equals("0") ? "" : oneOf(random, "", "", "00000000000000000001"))
                + oneOf(random, "", ".0", "." + random.nextLong(Long.MAX_VALUE))
                + oneOf(random, "", "", "e" + (random.nextInt(41) - 20), "E" + (random.nextInt(801) - 400));
    }

    /** Every field of the schema has the tree's value, and no other. */
    private static void assertSame(JsonNode node, Schema schema, Object read) {
        assertNotNull(read);
        switch (schema.getType()) {
            case UNION -> assertSame(node, schema.getTypes().get(1), read);
            case RECORD -> schema.getFields().forEach(field -> assertSameField(node, field, (Map<?, ?>) read));
            case ARRAY -> {
                assertEquals(node.size(), ((List<?>) read).size());
                for (int i = 0; i < node.size(); i++) {
                    assertSame(node.get(i), schema.getElementType(), ((List<?>) read).get(i));
                }
            }
            case ENUM -> assertEquals(schema.hasEnumSymbol(node.asText()) ? node.asText() : "OTHER", read);
            case STRING -> assertEquals(node.asText(), read);
            case BYTES ->
                assertEquals(node.asText(), ISO_8859_1.decode((ByteBuffer) read).toString());
            case BOOLEAN -> assertEquals(node.booleanValue(), read);
            case DOUBLE -> assertEquals(node.doubleValue(), (Double) read, 0.0);
            default ->
                assertEquals(
                        node.isBigInteger() ? (long) node.doubleValue() : node.asLong(), ((Number) read).longValue());
        }
    }

    private static void assertSameField(JsonNode object, Schema.Field field, Map<?, ?> read) {
        if (read.containsKey(field.name())) {
            assertSame(object.get(field.name()), field.schema(), read.get(field.name()));
        } else if (object.hasNonNull(field.name())) {
            // Only a complete report may have such a field of its own.
            assertTrue(NEWER_FIELDS.contains(field.name()) && read.containsKey("channelGain"), field.name());
        }
    }
}
