package io.wpcs.testing;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Numbered messages for the shipped {@code readings.jq}, and what comes of them. */
public final class Readings {
    public static final String MAPPING = "../../examples/mappings/readings.jq";
    public static final long TIME = 1_750_000_000_100L;

    private static final ObjectMapper JSON = new ObjectMapper();

    private Readings() {}

    /** Message {@code n} holds the one sensor {@code sn}. */
    public static String message(int n) {
        return "{\"time\":%d,\"readings\":[{\"id\":\"s%d\",\"model\":\"band\",\"rssi\":-30,\"txPower\":0}]}"
                .formatted(TIME, n);
    }

    public static List<String> messages(int from, int to) {
        return IntStream.range(from, to).mapToObj(Readings::message).toList();
    }

    public static List<String> sensors(int from, int to) {
        return IntStream.range(from, to).mapToObj(n -> "s" + n).toList();
    }

    /** The sensors of all committed reports, once this many different ones are there. */
    public static List<String> awaitSensors(TestKafka kafka, String topic, int count) {
        return await().atMost(TestKafka.PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .until(
                        () -> kafka.read(topic).stream()
                                .map(record ->
                                        json(record.value()).get("sensorId").asText())
                                .toList(),
                        sensors -> sensors.stream().distinct().count() >= count);
    }

    public static JsonNode json(byte[] bytes) {
        try {
            return JSON.readTree(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
