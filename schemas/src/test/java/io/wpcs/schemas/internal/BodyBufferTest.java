package io.wpcs.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;

class BodyBufferTest {
    private static final List<String> TEXTS =
            List.of("", "w7", "x".repeat(3000), "caf\u00e9", "a\u20ac\ud83d\ude00", "\ud83d");

    @Test
    void itWritesWhatAvroWrites() throws IOException {
        BodyBuffer ours = new BodyBuffer();
        for (int seed = 0; seed < 200; seed++) {
            ByteArrayOutputStream avros = new ByteArrayOutputStream();
            ours.reset();

            write(ours, seed);
            write(EncoderFactory.get().directBinaryEncoder(avros, null), seed);

            assertThat(ours.toByteArray()).isEqualTo(avros.toByteArray());
        }
    }

    private static void write(Encoder out, int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < seed; i++) {
            long bits = random.nextLong() >> random.nextInt(Long.SIZE);
            switch (random.nextInt(8)) {
                case 0 -> out.writeString(TEXTS.get(random.nextInt(TEXTS.size())));
                case 1 -> out.writeBoolean(bits < 0);
                case 2 -> out.writeInt((int) bits);
                case 3 -> out.writeLong(bits);
                case 4 -> out.writeFloat((float) random.nextGaussian());
                case 5 -> out.writeDouble(Double.longBitsToDouble(bits));
                case 6 -> out.writeBytes(ByteBuffer.allocate(random.nextInt(2000)));
                default -> out.writeArrayEnd();
            }
        }
    }
}
