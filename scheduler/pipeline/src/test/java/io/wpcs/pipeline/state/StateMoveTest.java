package io.wpcs.pipeline.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.window.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StateMoveTest {
    private static final int COUNT = 31;
    private static final String PROFILE = "{\"name\":\"band\"}";

    @Test
    void movesReleasedStateWholeAndGivesEveryPartitionTheProfiles() throws IOException {
        List<StoredState> states =
                Stream.generate(StoredState::new).limit(COUNT).toList();
        int home = KeyPartition.of("plaza", COUNT);
        StoredState old = states.get((home + 1) % COUNT);
        old.add(bytes("\0position"), released("checkpoint.bin"));
        old.add(bytes("plaza"), released("head.bin"));
        old.add(bytes("plaza\0" + 1), released("part.bin"));
        old.add(bytes("\0rejected\0" + 1200), released("rejected.bin"));
        old.add(bytes("\0profile\0band"), new StateFormat().writeProfile(PROFILE));
        Origin released = old.checkpoint().orElseThrow().origin();
        Origin grown = new Origin(released.topicId(), COUNT, released.groupId());
        Snapshot before = old.snapshot(released, 5000);

        List<Outgoing> records = new ArrayList<>();
        new StateMove("state", grown, states, partition -> 5000).write(records::add);
        records.forEach(record -> states.get(record.partition()).add(record.key(), record.value()));

        Snapshot left = old.snapshot(grown, 5000);
        assertThat(left.checkpoint().position()).isEqualTo(before.checkpoint().position());
        assertThat(left.rejectedRuns()).isEqualTo(before.rejectedRuns());
        assertThat(old.has("plaza") || old.has("plaza\0" + 1)).isFalse();
        StateFormat.Head was = StateFormat.readHead(released("head.bin"));
        assertThat(states.get(home).decode("plaza", StateFormat::readHead))
                .isEqualTo(new StateFormat.Head(was.history().withoutOffsets(), was.lambda(), 2, was.sensors()));
        assertThat(states.get(home).decode("plaza\0" + 1, StateFormat::readPart))
                .isEqualTo(StateFormat.readPart(released("part.bin")));
        assertThat(states).allSatisfy(state -> {
            assertThat(state.checkpoint().orElseThrow().origin()).isEqualTo(grown);
            assertThat(state.checkpoint().orElseThrow().forgottenUntil())
                    .isEqualTo(before.checkpoint().forgottenUntil());
            assertThat(state.snapshot(grown, 5000).profiles()).isEqualTo(Map.of("band", PROFILE));
        });
    }

    private static byte[] bytes(String key) {
        return key.getBytes(UTF_8);
    }

    private static byte[] released(String name) throws IOException {
        try (InputStream in = StateMoveTest.class.getResourceAsStream("/released/v1/" + name)) {
            return in.readAllBytes();
        }
    }
}
