package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rounds whose optima come from an independent solver. */
class ReferenceRoundsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Map<Policy, String> OPTIMUM = Map.of(
            Policy.OPTIMAL,
            "reward",
            Policy.FIXED_RATIO,
            "fixedRatioReward",
            Policy.NO_COMPRESSION,
            "noCompressionReward");

    record Reference(CheckedRound round, JsonNode expected) {
        @Override
        public String toString() {
            return round.name();
        }
    }

    @Test
    void allRoundsAreThere() throws IOException {
        assertThat(paper()).hasSize(54);
        assertThat(radio()).hasSize(28);
        assertThat(hardware()).hasSize(48);
    }

    @ParameterizedTest
    @MethodSource({"paper", "radio", "hardware"})
    void findsTheOptimumItsPriceAndItsSensors(Reference reference) {
        Solution solution = reference.round().solve(Optimizer.alternating());
        double lambda = reference.expected().get("lambda").asDouble();

        reference.round().assertOptimal(solution);
        assertReaches(solution, reference.expected().get("reward").asDouble());
        assertThat(solution.lambda()).isCloseTo(lambda, within(1e-3 * lambda + 1e-12));
        assertThat(solution.selected())
                .isEqualTo(reference.expected().get("selected").asInt());
    }

    @ParameterizedTest
    @MethodSource({"paper", "radio", "hardware"})
    void certifiesEveryPolicy(Reference reference) {
        for (Policy policy : Policy.values()) {
            CheckedRound round = reference.round().with(settings -> settings.policy(policy));
            Solution solution = round.solve(Optimizer.alternating());

            round.assertOptimal(solution);
            if (reference.expected().has(OPTIMUM.get(policy))) {
                assertReaches(
                        solution, reference.expected().get(OPTIMUM.get(policy)).asDouble());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("paper")
    void bisectionFindsTheOptimumOfEveryPolicy(Reference reference) {
        for (Policy policy : Policy.values()) {
            CheckedRound round = reference.round().with(settings -> settings.policy(policy));
            Solution solution = round.solve(Optimizer.bisection());

            round.assertFeasible(solution);
            assertReaches(
                    solution, reference.expected().get(OPTIMUM.get(policy)).asDouble());
        }
    }

    private static void assertReaches(Solution solution, double optimum) {
        double margin = 1e-6 * optimum + 1e-12;
        assertThat(solution.reward()).isCloseTo(optimum, within(margin));
        assertThat(solution.upperBound()).isBetween(optimum - margin / 1000, optimum + margin);
    }

    static List<Reference> paper() throws IOException {
        return load("paper");
    }

    static List<Reference> radio() throws IOException {
        return load("radio");
    }

    static List<Reference> hardware() throws IOException {
        return load("hardware");
    }

    private static List<Reference> load(String file) throws IOException {
        List<JsonNode> rounds = lines(file + ".jsonl");
        List<JsonNode> expected = lines(file + ".expected.jsonl");
        List<Reference> references = new ArrayList<>();
        for (int i = 0; i < rounds.size(); i++) {
            JsonNode round = rounds.get(i);
            List<Sensor> sensors = new ArrayList<>();
            round.get("sensors").forEach(sensor -> sensors.add(sensor(sensor, round.path("profiles"))));
            String name = file + "/" + round.get("accessPointId").asText();
            references.add(new Reference(
                    new CheckedRound(name, accessPoint(round.get("accessPoint")), sensors), expected.get(i)));
        }
        return references;
    }

    private static List<JsonNode> lines(String file) throws IOException {
        try (InputStream in = ReferenceRoundsTest.class.getResourceAsStream("/rounds/" + file)) {
            return JSON.readerFor(JsonNode.class).<JsonNode>readValues(in).readAll();
        }
    }

    private static AccessPoint accessPoint(JsonNode json) {
        AccessPoint.Builder builder = AccessPoint.builder()
                .compression(Compression.parse(json.get("compression").asText()));
        for (AccessPointQuantity quantity : AccessPointQuantity.values()) {
            if (json.has(quantity.key())) {
                quantity.set(builder, json.get(quantity.key()).asDouble());
            }
        }
        return builder.build();
    }

    /** A sensor's own values beat its profile's. */
    private static Sensor sensor(JsonNode own, JsonNode profiles) {
        Sensor.Builder builder = Sensor.builder().sensorId(own.get("sensorId").asText());
        for (JsonNode json : List.of(profiles.path(own.path("profile").asText()), own)) {
            for (SensorQuantity quantity : SensorQuantity.values()) {
                if (json.has(quantity.key())) {
                    quantity.set(builder, json.get(quantity.key()).asDouble());
                }
            }
            if (json.has("harvester")) {
                builder.harvester(
                        Harvester.of(List.of(JSON.convertValue(json.get("harvester"), Harvester.Point[].class))));
            }
        }
        return builder.build();
    }
}
