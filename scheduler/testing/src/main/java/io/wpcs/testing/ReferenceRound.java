package io.wpcs.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One of the optimizer's reference rounds, with the optima that an independent solver found for it. */
public record ReferenceRound(JsonNode round, JsonNode optima) {
    private static final Path FOLDER = Path.of("../optimizer/src/test/resources/rounds");
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The file of the set {@code paper}, {@code radio} or {@code hardware}. */
    public static Path file(String set) {
        return FOLDER.resolve(set + ".jsonl");
    }

    public static List<ReferenceRound> all(String set) throws IOException {
        List<JsonNode> rounds = parseLines(Files.readString(file(set)));
        List<JsonNode> optima = parseLines(Files.readString(file(set + ".expected")));
        return IntStream.range(0, rounds.size())
                .mapToObj(i -> new ReferenceRound(rounds.get(i), optima.get(i)))
                .toList();
    }

    public static List<JsonNode> parseLines(String text) {
        try {
            return JSON.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String accessPointId() {
        return round.get("accessPointId").asText();
    }

    private JsonNode withProfile(JsonNode sensor) {
        JsonNode profile = round.path("profiles").path(sensor.path("profile").asText());
        return profile.isObject() ? profile.<ObjectNode>deepCopy().setAll((ObjectNode) sensor) : sensor;
    }

    /** Checks that the telemetry reports the named optimum, and that the allocations earn it within the budget. */
    public void assertOptimal(String optimum, JsonNode telemetry, JsonNode allocations) {
        JsonNode cell = round.get("accessPoint");
        Map<String, JsonNode> sensors = round.get("sensors")
                .valueStream()
                .collect(Collectors.toMap(sensor -> sensor.get("sensorId").asText(), this::withProfile));
        assertThat(allocations.findValuesAsText("sensorId")).containsExactlyInAnyOrderElementsOf(sensors.keySet());
        double utility = 0;
        double power = 0;
        for (JsonNode allocation : allocations) {
            JsonNode sensor = sensors.get(allocation.get("sensorId").asText());
            double loss = cell.get("compression").asText().equals("lossy")
                    ? Math.sqrt(allocation.get("compressionRatio").asDouble())
                    : 1;
            utility += sensor.get("utilityWeight").asDouble()
                    * Math.log1p(sensor.path("utilityScale").asDouble(1)
                            * allocation.get("sensedBits").asDouble()
                            / loss);
            power += allocation.get("beamPower").asDouble();
        }
        double earned = utility
                - cell.get("energyPrice").asDouble() * cell.get("chargingTime").asDouble() * power;
        double best = optima.get(optimum).asDouble();
        assertThat(power)
                .as(accessPointId())
                .isLessThanOrEqualTo(cell.get("powerBudget").asDouble() * (1 + 1e-12));
        assertThat(List.of(
                        earned,
                        telemetry.get("reward").asDouble(),
                        telemetry.get("upperBound").asDouble()))
                .as(accessPointId())
                .allSatisfy(value -> assertThat(value).isCloseTo(best, within(1e-6 * best + 1e-12)));
    }
}
