package io.wpcs.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BeamsTest {
    private static final List<String> IDS = List.of("a", "b", "c", "never named");

    @Test
    void theNewestOrderThatCoversAnAccessPointHolds() {
        Beams allButA = Beams.ON.after(List.of(
                new Beams.Order("a", true, 0, 10),
                new Beams.Order(null, true, 1, 20),
                new Beams.Order("a", false, 2, 30)));

        assertThat(allButA.isOff("a")).isFalse();
        assertThat(allButA.offSince("b")).hasValue(20);
        assertThat(allButA.exceptions()).containsExactly("a");
        assertThat(allButA.after(List.of(new Beams.Order(null, true, 3, 40))).isOff("a"))
                .isTrue();
        assertThat(allButA.after(List.of(new Beams.Order("b", true, 3, 40), new Beams.Order(null, false, 4, 50)))
                        .anyOff())
                .isFalse();
    }

    @Test
    void compactionChangesNothing() {
        Random random = new Random(1);
        List<Beams.Order> log = new ArrayList<>();
        Map<String, Beams.Order> compacted = new LinkedHashMap<>();
        for (int offset = 0; offset < 300; offset++) {
            int which = random.nextInt(IDS.size());
            Beams.Order order =
                    new Beams.Order(which == 3 ? null : IDS.get(which), random.nextBoolean(), offset, offset + 1);
            log.add(order);
            compacted.remove(order.accessPointId());
            compacted.put(order.accessPointId(), order);

            Beams whole = Beams.ON.after(log);
            Beams left = Beams.ON.after(List.copyOf(compacted.values()));
            assertThat(left.mark()).isEqualTo(whole.mark());
            IDS.forEach(id -> assertThat(left.offSince(id)).isEqualTo(whole.offSince(id)));
        }
    }

    @Test
    void aLongerTopicThatHasBeenReplacedCoversNoNewOrder() {
        assertThat(new Beams.Mark(50, 1000).covers(new Beams.Mark(1, 2000))).isFalse();
    }
}
