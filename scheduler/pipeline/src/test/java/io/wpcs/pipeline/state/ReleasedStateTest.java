package io.wpcs.pipeline.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.Position;
import io.wpcs.pipeline.state.StateFormat.Head;
import io.wpcs.pipeline.state.StateFormat.Ratio;
import io.wpcs.pipeline.state.StateFormat.Ratios;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.History;
import io.wpcs.pipeline.window.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The files in released/v1 are what version 0.1.0 wrote. Never change them: add a folder for a new version. */
class ReleasedStateTest {
    private static final long T0 = 1_767_225_600_000L;
    private static final Origin ORIGIN = new Origin("topic-1", 6, "wpcs.scheduler");
    private static final History HISTORY = new History(T0 + 2000, T0 + 2200, 998, "{\"powerBudget\":0.2}");

    @Test
    void aReleasedPartitionOpensWhole() throws IOException {
        StoredState stored = new StoredState();
        stored.add(bytes("\0position"), released("checkpoint.bin"));
        stored.add(bytes("plaza"), released("head.bin"));
        stored.add(bytes("plaza\0" + 1), released("part.bin"));
        stored.add(bytes("\0rejected\0" + 1200), released("rejected.bin"));

        Snapshot snapshot = stored.snapshot(ORIGIN, 5000);

        assertThat(stored.checkpoint()).contains(new Checkpoint(ORIGIN, new Position(1000, 1234), T0 - 86_400_000));
        assertThat(snapshot.checkpoint().position()).isEqualTo(new Position(1000, 1234));
        assertThat(snapshot.rejectedRuns()).isEqualTo(Map.of(1200L, List.of(1001L, 1002L, 1200L)));
        assertThat(snapshot.accessPoints()).containsOnlyKeys("plaza");
        assertThat(snapshot.accessPoints().get("plaza").history()).isEqualTo(HISTORY);
    }

    @Test
    void releasedWarmStartsKeepTheirValues() throws IOException {
        assertThat(StateFormat.readHead(released("head.bin")))
                .isEqualTo(new Head(
                        HISTORY, 1.8, 2, new Ratios(List.of(new Ratio("watch-7", 1.5), new Ratio("ring-é", 1.25)))));
        assertThat(StateFormat.readPart(released("part.bin"))).isEqualTo(new Ratios(List.of(new Ratio("band-3", 3))));
    }

    @Test
    void releasedCommitMetadataIsRead() throws IOException {
        String metadata = new String(released("commit-metadata.txt"), StandardCharsets.UTF_8).strip();

        assertThat(Position.fromCommit(1000, metadata)).contains(new Position(1000, 1234));
        assertThat(Position.fromCommit(1000, metadata + " later=field")).contains(new Position(1000, 1234));
        assertThat(Position.fromCommit(1000, "")).isEmpty();
    }

    private static byte[] bytes(String key) {
        return key.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] released(String name) throws IOException {
        try (InputStream in = ReleasedStateTest.class.getResourceAsStream("/released/v1/" + name)) {
            return in.readAllBytes();
        }
    }
}
