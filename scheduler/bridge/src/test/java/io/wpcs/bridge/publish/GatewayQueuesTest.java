package io.wpcs.bridge.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The order in which messages leave, with the broker's answers given by hand. */
class GatewayQueuesTest implements GatewayQueues.Listener {
    private final List<String> outcomes = new ArrayList<>();
    private long now;
    private final GatewayQueues queues = new GatewayQueues(this, () -> now);

    @Override
    public void published() {}

    @Override
    public void stale(String topic, long byMs) {
        outcomes.add("stale " + topic);
    }

    @Override
    public void refused(String topic, String reason) {
        outcomes.add("refused " + topic);
    }

    @Override
    public void cancelled() {
        outcomes.add("cancelled");
    }

    private void add(String topic, String... parts) {
        queues.add(new Parcel(
                topic,
                100,
                1,
                maxBytes -> Stream.of(parts).map(part -> part.getBytes(UTF_8)).toList(),
                () -> {}));
    }

    private GatewayQueues.Post next() {
        return queues.next(topic -> 1000);
    }

    /** The broker answers each at once. */
    private List<String> drain() {
        List<String> sent = new ArrayList<>();
        for (GatewayQueues.Post post = next(); post != null; post = next()) {
            sent.add(new String(post.payload(), UTF_8));
            post.accepted();
        }
        return sent;
    }

    @Test
    void gatewaysTakeTurns() {
        add("a", "a1", "a2", "a3");
        add("a", "a4");
        add("b", "b1");
        add("b", "b2");

        assertThat(drain()).containsExactly("a1", "b1", "a2", "b2", "a3", "a4");
    }

    @Test
    void whatWasUnansweredGoesAgainBeforeAnythingLaterUnlessItIsStale() {
        add("a", "a1", "a2");
        add("a", "a3");
        next().accepted();
        assertThat(next().payload()).asString(UTF_8).isEqualTo("a2");
        assertThat(next()).isNull();

        assertThat(queues.disconnected()).isTrue();
        assertThat(drain()).containsExactly("a2", "a3");

        add("a", "a4");
        next();
        queues.disconnected();
        now = 101;
        assertThat(drain()).isEmpty();
        assertThat(outcomes).containsExactly("stale a");
    }

    @Test
    void aCancellationGoesFirstAndNothingOlderFollowsIt() {
        add("b", "b1");
        add("a", "a1", "a2");
        add("a", "a3");
        next().accepted();
        next();
        add("b", "b2");

        queues.add(Parcel.cancellation("a", "a", 7));
        queues.disconnected();
        add("a", "a4");

        assertThat(drain()).containsExactly("{\"accessPointId\":\"a\",\"cancel\":true,\"at\":7}", "b2", "a4");
        assertThat(outcomes).containsExactly("cancelled", "cancelled");
    }

    @Test
    void aSensorThatNoPartCanHoldCostsOnlyItsDecision() {
        add("a", "a1", "x".repeat(1001));
        add("a", "a2");

        assertThat(drain()).containsExactly("a2");
        assertThat(outcomes).containsExactly("refused a");
    }
}
