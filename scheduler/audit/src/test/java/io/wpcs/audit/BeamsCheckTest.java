package io.wpcs.audit;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.BeamsTopic;
import io.wpcs.cluster.Cluster;
import io.wpcs.testing.TestKafka;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class BeamsCheckTest {
    @AutoClose
    private final Stage stage = new Stage();

    private void decideAt(int index, long timeMs) {
        Solved round = stage.feed(Stage.round(index));
        round.telemetry().setDecidedAt(Instant.ofEpochMilli(timeMs));
        stage.decide(round);
    }

    @Test
    void aRoundWithABudgetLongAfterTheOrderIsAViolationAndOneBeforeItIsNot() {
        TestKafka kafka = TestKafka.shared();
        BeamsTopic topic = BeamsTopic.of(Cluster.at(kafka.bootstrapServers()), stage.topics);
        kafka.createTopic(topic.name(), 1, Map.of());
        long offAt = topic.write(List.of(), true).time();
        decideAt(0, offAt - 1000);
        decideAt(1, offAt + 500);
        decideAt(2, offAt + 11_000);

        assertThat(stage.audit().violations()).containsExactly(Map.entry(Violation.BEAMS_NOT_OFF, 1L));
    }

    @Test
    void soIsOneThatSaysThatItsBeamsWereOff() {
        Solved round = stage.feed(Stage.round(0));
        round.telemetry().setBeamsOff(true);
        stage.decide(round);

        assertThat(stage.audit().violations()).containsOnlyKeys(Violation.BEAMS_NOT_OFF);
    }
}
