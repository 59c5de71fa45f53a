package io.wpcs.pipeline.partition;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.Position;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.List;

/**
 * What one step of a partition adds to a transaction. Of several steps in one transaction, only the last one's
 * checkpoint need be written.
 *
 * @param records to write, in order
 * @param checkpoint the state record that holds {@code position}
 * @param position to commit for the consumer group
 * @param beams the orders that this step obeys, and all later ones
 * @param decided what {@code records} holds, for metrics
 * @param rejected likewise
 * @param forwarded likewise
 * @param unsolved each round on which the optimizer failed, and why
 */
public record Output(
        int partition,
        List<Outgoing> records,
        Outgoing checkpoint,
        Position position,
        Beams.Mark beams,
        List<RewardTelemetry> decided,
        List<RejectedFeedback> rejected,
        int forwarded,
        List<String> unsolved) {}
