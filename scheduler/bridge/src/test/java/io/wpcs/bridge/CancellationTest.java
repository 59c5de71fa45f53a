package io.wpcs.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.wpcs.bridge.publish.PublishForm;
import io.wpcs.cluster.Beams;
import io.wpcs.cluster.BeamsTopic;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code beams off}, as gateways see it. */
class CancellationTest extends Site {
    private final long now = System.currentTimeMillis();
    private final BeamsTopic beams = BeamsTopic.of(setup.cluster(), topics);

    /** Each plan as its round's number, and each cancellation as its time. */
    private List<String> story(String accessPoint, List<Mqtt5Publish> received) {
        return messagesFor(accessPoint, received).stream()
                .map(message -> message.has("cancel")
                        ? message.toString()
                        : "plan " + (message.get("roundEnd").asLong() - now))
                .toList();
    }

    private static String cancellation(String accessPoint, Beams.Mark stop) {
        return "{\"accessPointId\":\"%s\",\"cancel\":true,\"at\":%d}".formatted(accessPoint, stop.time());
    }

    @Test
    void aStopCancelsAtOnceAndLetsNoPoweredPlanThroughUntilItIsLifted() throws IOException {
        Mosquitto mqtt = mosquitto();
        List<Mqtt5Publish> received = listen(mqtt);
        publish(mqtt.url(), PublishForm.DECISION);
        decide(decision("dock", now + 1, 1), decision("hall", now + 1, 1));
        TestKafka.until(() -> received.size() == 2);

        Beams.Mark stop = beams.write(List.of("dock", "unseen"), true);
        TestKafka.until(() -> received.size() == 4);
        decide(decision("dock", now + 2, 1), decision("dock", now + 3, 0), decision("hall", now + 2, 1));
        TestKafka.until(() -> received.size() == 6);
        beams.write(List.of("dock"), false);
        decide(decision("dock", now + 4, 1));

        TestKafka.until(() -> received.size() == 7);
        assertThat(story("dock", received))
                .satisfiesExactly(
                        first -> assertThat(first).isEqualTo("plan 1"),
                        second -> assertThat(second).startsWith("{\"accessPointId\":\"dock\",\"cancel\":true,\"at\":"),
                        third -> assertThat(third).isEqualTo("plan 3"),
                        last -> assertThat(last).isEqualTo("plan 4"));
        assertThat(story("unseen", received)).containsExactly(cancellation("unseen", stop));
        assertThat(story("hall", received)).containsExactly("plan 1", "plan 2");
        assertThat(decisions("cancelled")).isEqualTo(1);
    }

    @Test
    void aRestartedBridgeCancelsWhatTheLastOneSentAndWithholdsWhatAStopOvertook() throws IOException {
        Mosquitto mqtt = mosquitto();
        List<Mqtt5Publish> received = listen(mqtt);
        Bridge first = publish(mqtt.url(), PublishForm.DECISION);
        decide(decision("dock", now + 1, 1));
        TestKafka.until(() -> received.size() == 1);
        first.close();
        decide(decision("hall", now + 1, 1));
        beams.write(List.of("hall"), true);
        beams.write(List.of("hall"), false);
        decide(decision("hall", now + 2, 1));

        publish(mqtt.url(), PublishForm.DECISION);
        TestKafka.until(() -> received.size() == 2);
        Beams.Mark stop = beams.write(List.of(), true);
        decide(decision("new", now + 1, 1));

        TestKafka.until(() -> received.size() == 5 && decisions("cancelled") == 2);
        assertThat(story("dock", received)).containsExactly("plan 1", cancellation("dock", stop));
        assertThat(story("hall", received)).containsExactly("plan 2", cancellation("hall", stop));
        assertThat(story("new", received)).containsExactly(cancellation("new", stop));
    }
}
