package io.wpcs.schemas;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;

/**
 * Seeded trials, and their random records and damage. {@code -Dwpcs.fuzz.seconds=N} runs each test for N seconds
 * instead of its few thousand trials, and {@code -Dwpcs.fuzz.seed=N} picks other trials.
 */
final class Fuzz {
    private static final int TRIALS = 5_000;
    private static final long SEED = Long.getLong("wpcs.fuzz.seed", 1);
    private static final Duration LONG_RUN = Duration.ofSeconds(Long.getLong("wpcs.fuzz.seconds", 0));
    private static final byte[] TELLING_BYTES = {
        0, 1, 2, 3, -1, -2, -128, 127, '"', '{', '}', '[', ',', '-', 'e', '.', '9'
    };

    private static final Map<Schema, byte[]> HEADERS = new IdentityHashMap<>();

    private Fuzz() {}

    interface Trial {
        void run(Random random) throws Exception;
    }

    static void run(String name, Trial trial) {
        Random seeds = new Random(SEED);
        long start = System.nanoTime();
        int count = 0;
        for (; count < TRIALS || System.nanoTime() - start < LONG_RUN.toNanos(); count++) {
            try {
                trial.run(new Random(seeds.nextLong()));
            } catch (Exception | AssertionError e) {
                throw new AssertionError(name + ": trial " + count + " of seed " + SEED, e);
            }
        }
        if (!LONG_RUN.isZero()) {
            System.out.println(name + ": " + count + " trials");
        }
    }

    /** Remembered, since a fingerprint costs more than a trial. */
    static byte[] header(Schema schema) {
        return HEADERS.computeIfAbsent(schema, unused -> Framing.singleObjectHeader(Codecs.fingerprint(schema)));
    }

    @SafeVarargs
    static <T> T oneOf(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Of any magnitude, so that every length of a varint occurs. */
    static long whole(Random random) {
        return random.nextLong() >> random.nextInt(Long.SIZE);
    }

    /** A generic value of the schema. Its numbers are finite. */
    static Object value(Random random, Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> {
                GenericData.Record record = new GenericData.Record(schema);
                schema.getFields().forEach(field -> record.put(field.pos(), value(random, field.schema())));
                yield record;
            }
            case UNION -> value(random, oneOf(random, schema.getTypes().toArray(Schema[]::new)));
            case ARRAY ->
                Stream.generate(() -> value(random, schema.getElementType()))
                        .limit(random.nextInt(4))
                        .toList();
            case MAP -> Map.of("key", value(random, schema.getValueType()));
            case ENUM ->
                new GenericData.EnumSymbol(
                        schema, oneOf(random, schema.getEnumSymbols().toArray()));
            case STRING -> oneOf(random, "", "w7", "plaza-é", "a\"\\\n😀", "x".repeat(70));
            case BYTES -> ByteBuffer.wrap(damaged(random, new byte[4]));
            case FIXED -> new GenericData.Fixed(schema);
            case INT -> (int) whole(random);
            case LONG -> whole(random);
            case FLOAT -> random.nextFloat();
            case DOUBLE -> Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1060);
            case BOOLEAN -> random.nextBoolean();
            case NULL -> null;
        };
    }

    /** With one to three bytes changed, added or removed, stretches repeated, or the end cut off. */
    static byte[] damaged(Random random, byte[] whole) {
        byte[] value = whole;
        for (int left = 1 + random.nextInt(3); left > 0 && value.length > 0; left--) {
            int at = random.nextInt(value.length);
            byte[] one = {
                random.nextBoolean() ? (byte) random.nextInt() : TELLING_BYTES[random.nextInt(TELLING_BYTES.length)]
            };
            value = switch (random.nextInt(10)) {
                case 0 -> Arrays.copyOf(value, at);
                case 1 -> spliced(value, at, 1, new byte[0]);
                case 2 -> spliced(value, at, 0, one);
                case 3 -> spliced(value, at, 0, Arrays.copyOfRange(value, random.nextInt(at + 1), at));
                case 4 -> spliced(value, at, 1, new byte[] {-2, -1, -1, -1, 7});
                default -> spliced(value, at, 1, one);
            };
        }
        return value;
    }

    /** A generic or generated value as maps, lists, strings and numbers, with absent fields left out. */
    static Object plain(Object value) {
        if (value instanceof IndexedRecord record) {
            Map<String, Object> fields = new HashMap<>();
            for (Schema.Field field : record.getSchema().getFields()) {
                fields.compute(field.name(), (name, unused) -> plain(record.get(field.pos())));
            }
            return fields;
        }
        if (value instanceof List<?> items) {
            return items.stream().map(Fuzz::plain).toList();
        }
        if (value instanceof Instant time) {
            return time.toEpochMilli();
        }
        boolean isText =
                value instanceof CharSequence || value instanceof Enum || value instanceof GenericData.EnumSymbol;
        return isText ? value.toString() : value;
    }

    private static byte[] spliced(byte[] value, int at, int removed, byte[] added) {
        return ByteBuffer.allocate(value.length - removed + added.length)
                .put(value, 0, at)
                .put(added)
                .put(value, at + removed, value.length - at - removed)
                .array();
    }
}
