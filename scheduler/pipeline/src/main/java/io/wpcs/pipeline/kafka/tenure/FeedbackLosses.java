package io.wpcs.pipeline.kafka.tenure;

import io.wpcs.cluster.CommitNote;
import io.wpcs.cluster.Position;
import io.wpcs.cluster.TopicReader;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.Origin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds how much of the feedback that an earlier owner handled is still in the log, and says what is lost.
 *
 * <p>A log that lost its tail may have grown past the stored position again, so its end proves nothing. But it then has
 * a new leader epoch, and the leader knows at which offset the old one ended.
 */
record FeedbackLosses(Origin origin, TopicReader reader) {
    private static final Logger LOG = LoggerFactory.getLogger(FeedbackLosses.class);

    /** The offset from which what is stored about this partition is void. */
    long validUntil(
            TopicPartition partition,
            Checkpoint stored,
            int storedEpoch,
            @Nullable OffsetAndMetadata commit,
            ListOffsetsResultInfo end) {
        if (!stored.origin().topicId().equals(origin.topicId())) {
            LOG.warn(
                    "{} was deleted and created again. Its open rounds are lost; reading it from its start", partition);
            return end.offset();
        }
        long validUntil = Math.min(
                end.offset(),
                storedEpoch >= 0 || commit == null
                        ? partedAt(partition, stored.position().handled(), storedEpoch, end)
                        : partedAt(partition, commit, end));
        if (validUntil < stored.position().handled()) {
            LOG.warn(
                    "{} has lost offsets {} to {} after they were read, as in an unclean leader election. Decided"
                            + " rounds stay decided, open ones lose those reports, and what is there now is read as new",
                    partition,
                    validUntil,
                    stored.position().handled() - 1);
        }
        return validUntil;
    }

    /** An older release kept the epoch only with the group's offsets, which expire. */
    private long partedAt(TopicPartition partition, OffsetAndMetadata commit, ListOffsetsResultInfo end) {
        int epoch = CommitNote.fromCommit(commit.metadata())
                .map(CommitNote::leaderEpoch)
                .orElse(-1);
        return Position.fromCommit(commit.offset(), commit.metadata())
                .map(position -> partedAt(partition, position.handled(), epoch, end))
                .orElse(Long.MAX_VALUE);
    }

    private long partedAt(TopicPartition partition, long handled, int epoch, ListOffsetsResultInfo end) {
        if (epoch < 0 || end.leaderEpoch().orElse(epoch) <= epoch) {
            return Long.MAX_VALUE;
        }
        long kept = reader.keptUntil(partition, handled, epoch);
        return kept < handled ? kept : Long.MAX_VALUE;
    }
}
