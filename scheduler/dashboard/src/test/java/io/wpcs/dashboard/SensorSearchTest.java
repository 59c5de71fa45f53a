package io.wpcs.dashboard;

import static io.wpcs.dashboard.Outputs.PAST;
import static io.wpcs.dashboard.Outputs.ROUND_MS;
import static io.wpcs.dashboard.Outputs.entry;
import static io.wpcs.dashboard.Outputs.part;
import static io.wpcs.dashboard.Outputs.sensor;
import static io.wpcs.dashboard.Outputs.telemetry;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.WireFormat;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.testing.EventStream;
import io.wpcs.testing.TestKafka;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class SensorSearchTest {
    private static SensorProjection projection(String sensor) {
        return new SensorProjection(new SensorView.Search(sensor, null), Topics.DEFAULT, Codecs.defaults());
    }

    @Test
    void theQuickLookMissesNoIdInAnyFormat() {
        var json = Codecs.defaults().withOutputFormat(WireFormat.JSON).writer(AllocationDecision.class, "");
        for (String id : List.of("w7", "ü😀", "a\"b\\c", "line\nbreak")) {
            AllocationDecision decision = part("a", PAST, 0, 1, List.of(sensor(id, 9)));
            for (var writer : List.of(Codecs.defaults().writer(AllocationDecision.class, ""), json)) {
                var record = new ConsumerRecord<>("topic", 0, 0, new byte[0], writer.write(decision));

                assertThat(new IdBytes(id).mayBeIn(record)).as(id).isTrue();
                assertThat(new IdBytes("absent").mayBeIn(record)).isFalse();
            }
        }
    }

    @Test
    void keepsTheNewestRoundsInWhateverOrderTheyAreRead() {
        SensorProjection projection = projection("w7");
        projection.addRound(new Subscriptions.Entry<>(Outputs.unsolved("a", PAST), PAST, false));
        for (int round = 0; round < 1000; round++) {
            var sensors = List.of(sensor("w7", 0), sensor("w70", 9));
            projection.addPart(entry(part("a", PAST - round * ROUND_MS, 0, 1, sensors)));
        }

        List<SensorView.Round> history = projection.view(0).history();

        assertThat(history).hasSize(SensorProjection.MAX_ROUNDS).last().returns(PAST, SensorView.Round::time);
        assertThat(history)
                .map(round -> round.sensor().verdict())
                .endsWith(SensorRow.Verdict.UNPROFITABLE, SensorRow.Verdict.UNSOLVED);
    }

    @Test
    void inALargeCityOnlyTheSensorsLastAccessPointIsFollowed() {
        try (Deployment deployment = new Deployment(TestKafka.shared()).withTopics()) {
            var crowd = telemetry("stadium", PAST, 1);
            crowd.setSensors(1_000_000);
            deployment.publish(List.of(crowd));
            deployment.decide("hall", PAST, 1, List.of(sensor("w7", 9)));
            deployment.decide("dock", PAST + ROUND_MS, 1, List.of(sensor("w7", 9)));

            try (EventStream events = deployment.events("api/sensor?sensor=w7")) {
                events.awaitView(view -> !view.get("searching").asBoolean());
                deployment.decide("hall", PAST + 2 * ROUND_MS, 1, List.of(sensor("w7", 9)));
                deployment.decide("dock", PAST + 3 * ROUND_MS, 1, List.of(sensor("w7", 9)));

                JsonNode view = events.awaitView(each -> each.get("history").size() > 2);
                assertThat(view.get("history").findValuesAsText("accessPoint")).containsExactly("hall", "dock", "dock");
            }
        }
    }
}
