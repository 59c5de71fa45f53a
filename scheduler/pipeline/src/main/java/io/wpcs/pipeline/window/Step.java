package io.wpcs.pipeline.window;

import io.wpcs.planner.Round;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.Event.Refusal;
import io.wpcs.records.Provenance;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * What the state machine produced since it was last asked. All of it must be committed together or not at all.
 *
 * @param changes in the order in which they happened
 * @param rejectedRun offsets to remember as rejected; see {@link RejectedOffsets}
 * @param expiredRuns the runs to delete
 * @param rejectedIndexes to remember likewise, by the offset of their batch; none means to delete them
 */
public record Step(
        List<Change> changes,
        List<Long> rejectedRun,
        List<Long> expiredRuns,
        Map<Long, BitSet> rejectedIndexes,
        Checkpoint checkpoint) {
    /** One thing that happened. */
    public sealed interface Change {}

    /** A round that is ready to plan, and its access point's history once it is decided. */
    public record Closed(Round round, Provenance provenance, History history) implements Change {}

    /** A record that will not be used, or some of its reports. */
    public record Rejected(List<Refusal> refusals) implements Change {}

    /** Feedback that belongs to another partition. */
    public record Forwarded(Feedback feedback, int partition) implements Change {}

    /** An access point whose own settings have been removed since its last round, and its history without them. */
    public record SettingsRemoved(String accessPointId, History history) implements Change {}

    /** An access point that has been silent for too long. */
    public record Forgotten(String accessPointId, long decidedUntil) implements Change {}
}
