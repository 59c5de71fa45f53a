package io.wpcs.pipeline.kafka.commit;

import io.wpcs.pipeline.kafka.tenure.Tenure;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.partition.Output;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** The outputs of whole steps, in order, to be committed together. */
public record Transaction(Tenure tenure, List<Output> outputs) {
    long weight() {
        long bytes = 0;
        for (Output output : outputs) {
            bytes += output.checkpoint().weight();
            for (Outgoing record : output.records()) {
                bytes += record.weight();
            }
        }
        return bytes;
    }

    /** Until the first of its plans starts. None unless all are the closed loop's, whose gateways wait for that instant. */
    Duration timeToSpare(long nowMs) {
        long first = Long.MAX_VALUE;
        for (Output output : outputs) {
            for (RewardTelemetry round : output.decided()) {
                long leadMs =
                        Objects.requireNonNullElse(round.getSettings().getLeadMs(), AppliedSettings.DEFAULT.leadMs());
                boolean inLoop = round.getSettings().getHorizonMs() != null;
                first = Math.min(first, inLoop ? round.getRoundEnd().toEpochMilli() + leadMs : nowMs);
            }
        }
        return Duration.ofMillis(first == Long.MAX_VALUE ? 0 : first - nowMs);
    }

    List<Outgoing> records() {
        List<Outgoing> records = new ArrayList<>();
        outputs.forEach(output -> records.addAll(output.records()));
        lastOfEachPartition().forEach(output -> records.add(output.checkpoint()));
        return records;
    }

    Map<TopicPartition, OffsetAndMetadata> offsets(String feedbackTopic, Function<Output, String> metadata) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (Output output : lastOfEachPartition()) {
            offsets.put(
                    new TopicPartition(feedbackTopic, output.partition()),
                    new OffsetAndMetadata(output.position().offset(), metadata.apply(output)));
        }
        return offsets;
    }

    private Collection<Output> lastOfEachPartition() {
        Map<Integer, Output> last = new HashMap<>();
        outputs.forEach(output -> last.put(output.partition(), output));
        return last.values();
    }
}
