package io.wpcs.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class CommitNoteTest {
    private static final Position POSITION = new Position(7, 41);

    @Test
    void anyValueComesBackAndLeavesThePositionReadable() {
        CommitNote note = new CommitNote(
                42,
                -1,
                "9c1f02ab",
                new Beams.Mark(2, 1_750_000_000_000L),
                Map.of("defaultProfile", "a b\n%=é set.x=1~"));

        assertThat(CommitNote.fromCommit(note.metadata(POSITION))).contains(note);
        assertThat(Position.fromCommit(7, note.metadata(POSITION))).contains(POSITION);
        assertThat(CommitNote.fromCommit(POSITION.metadata())).isEmpty();
    }

    @Test
    void longValuesAreCutAndStillDiffer() {
        InstanceSettings one = new InstanceSettings(Map.of("defaultProfile", "語".repeat(255) + "a"), Map.of());
        InstanceSettings other = new InstanceSettings(Map.of("defaultProfile", "語".repeat(255) + "b"), Map.of());

        assertThat(new CommitNote(42, 3, "9c1f02ab", null, one.changed()).metadata(POSITION))
                .hasSizeLessThan(1024);
        assertThat(one.differencesFrom(one.changed())).isEmpty();
        assertThat(one.differencesFrom(other.changed())).hasSize(1);
    }
}
