package io.wpcs.pipeline.rounds;

import io.wpcs.pipeline.rounds.Event.Feedback;
import io.wpcs.pipeline.rounds.Event.Refusal;
import java.util.List;

/**
 * What the state machine produced since it was last asked. All of it must be committed together or not at all.
 *
 * @param changes in the order in which they happened
 * @param rejectedRun offsets to remember as rejected; see {@link RejectedOffsets}
 * @param expiredRuns the runs to delete
 */
record Step(List<Change> changes, List<Long> rejectedRun, List<Long> expiredRuns, Checkpoint checkpoint) {
    /** One thing that happened. */
    sealed interface Change {}

    record Closed(ClosedRound round) implements Change {}

    record Rejected(Refusal refusal) implements Change {}

    /** Feedback that belongs to another partition. */
    record Forwarded(Feedback feedback, int partition) implements Change {}

    /** An access point that has been silent for too long. */
    record Forgotten(String accessPointId) implements Change {}
}
