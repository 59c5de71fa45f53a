package io.wpcs.dashboard;

import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.planner.Report;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads the feedback, which a page needs only in the closed loop: there a decision leaves out the sensors that sleep, and
 * only reports tell of stores. The pages work without it, where the ACLs deny it.
 */
final class ReportFeed {
    private static final long BACKLOG_RECORDS = 200_000;

    /** A report, and its place in the feedback. */
    record Heard(int partition, long offset, int index, String accessPoint, Report report) {}

    private final String topic;
    private final FeedbackDecoder decoder;
    private final String id;
    private final IdBytes wanted;
    private final Consumer<Heard> handler;
    private boolean denied;

    /** The handler gets the valid reports of the access point or the sensor with this id. */
    ReportFeed(Topics topics, Codecs codecs, String id, Consumer<Heard> handler) {
        this.topic = topics.feedback();
        this.decoder = FeedbackDecoder.lenient(codecs);
        this.id = id;
        this.wanted = new IdBytes(id);
        this.handler = handler;
    }

    /** Whether it has yet to be asked to {@link #follow}. */
    boolean isIdle(Subscriptions subscriptions) {
        denied = subscriptions.isDenied(topic);
        return !denied && !subscriptions.follows(topic);
    }

    /** From the first report of these rounds on, in one access point's partition or in all. */
    void follow(Subscriptions subscriptions, @Nullable String accessPoint, Collection<LoopRound> rounds) {
        Map<Integer, Long> from = new HashMap<>();
        rounds.forEach(round -> from.merge(round.partition(), round.firstOffset(), Math::min));
        subscriptions.followIfAllowed(topic, accessPoint, from, BACKLOG_RECORDS, this::take);
        denied = subscriptions.isDenied(topic);
    }

    boolean isDenied() {
        return denied;
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        if (wanted.mayBeIn(record)
                && decoder.decode(new RawRecord(record.offset(), record.timestamp(), record.key(), record.value()))
                        instanceof Event.Feedback feedback) {
            feedback.valid()
                    .filter(index -> id.equals(feedback.accessPointId())
                            || id.equals(feedback.reports().sensorId(index)))
                    .forEach(index -> handler.accept(new Heard(
                            record.partition(),
                            record.offset(),
                            index,
                            feedback.accessPointId(),
                            feedback.reports().get(index).detached())));
        }
    }
}
