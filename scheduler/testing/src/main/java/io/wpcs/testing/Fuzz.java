package io.wpcs.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Runs a property on seeded cases. {@code -Dwpcs.fuzz.seconds=N} goes on to further seeds for that long, in each property.
 */
public final class Fuzz {
    private static final long SECONDS = Long.getLong("wpcs.fuzz.seconds", 0);
    private static final Duration HANG = Duration.ofSeconds(120);

    /** One case, which throws if the property does not hold. */
    public interface Case {
        void run(SplittableRandom random) throws Exception;
    }

    private Fuzz() {}

    public static void cases(int count, Case property) {
        assertTimeoutPreemptively(HANG.plusSeconds(SECONDS), () -> {
            long start = System.nanoTime();
            long seed = 0;
            for (; seed < count || Duration.ofNanos(System.nanoTime() - start).toSeconds() < SECONDS; seed++) {
                try {
                    property.run(new SplittableRandom(seed));
                } catch (Exception | AssertionError | StackOverflowError e) {
                    throw new AssertionError("seed " + seed + ": " + e, e);
                }
            }
            if (SECONDS > 0) {
                System.out.println("fuzzed " + seed + " cases");
            }
        });
    }

    public static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** One to three slips: bytes dropped, repeated or changed, one of the pieces put in, or the end cut off. */
    public static byte[] damage(SplittableRandom random, byte[] original, List<String> pieces) {
        byte[] bytes = original;
        for (int slips = random.nextInt(1, 4); slips > 0 && bytes.length > 0; slips--) {
            int from = random.nextInt(bytes.length);
            int to = Math.min(bytes.length, from + random.nextInt(random.nextInt(8) == 0 ? 40 : 3));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, from);
            switch (random.nextInt(12)) {
                case 0 -> to = bytes.length;
                case 1 -> out.write(random.nextInt(256));
                case 2 -> {
                    for (int times = random.nextInt(8) == 0 ? 2000 : 2; times > 0; times--) {
                        out.write(bytes, from, to - from);
                    }
                }
                case 3, 4 -> to = Math.max(to, from + 1);
                default -> out.writeBytes(pick(random, pieces).getBytes(UTF_8));
            }
            out.write(bytes, to, bytes.length - to);
            bytes = out.toByteArray();
        }
        return bytes;
    }
}
