package io.wpcs.app.bridge;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Numbered messages for the shipped {@code readings.jq}, and what comes of them. */
final class Readings {
    static final String MAPPING = "../../examples/mappings/readings.jq";
    static final long TIME = 1_750_000_000_100L;

    private static final ObjectMapper JSON = new ObjectMapper();

    private Readings() {}

    /** Message {@code n} holds the one sensor {@code sn}. */
    static String message(int n) {
        return "{\"time\":%d,\"readings\":[{\"id\":\"s%d\",\"model\":\"band\",\"rssi\":-30,\"txPower\":0}]}"
                .formatted(TIME, n);
    }

    static List<String> messages(int from, int to) {
        return IntStream.range(from, to).mapToObj(Readings::message).toList();
    }

    static List<String> sensors(int from, int to) {
        return IntStream.range(from, to).mapToObj(n -> "s" + n).toList();
    }

    /** The sensors of all committed reports, once this many different ones are there. */
    static List<String> awaitSensors(TestKafka kafka, String topic, int count) {
        return await().atMost(TestKafka.PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .until(
                        () -> kafka.read(topic).stream()
                                .map(record ->
                                        json(record.value()).get("sensorId").asText())
                                .toList(),
                        sensors -> sensors.stream().distinct().count() >= count);
    }

    static JsonNode json(byte[] bytes) {
        try {
            return JSON.readTree(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
