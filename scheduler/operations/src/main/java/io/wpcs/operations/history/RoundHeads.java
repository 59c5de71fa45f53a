package io.wpcs.operations.history;

import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Decided;
import io.wpcs.records.RoundTerms;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Makes the heads of rounds, and lets them share their ids, settings and profiles. */
final class RoundHeads {
    private final Map<String, String> ids = new HashMap<>();
    private final RoundTerms.Reader terms = new RoundTerms.Reader();

    /** Throws {@link ClusterException} if no scheduler can have had its settings or profiles. */
    RoundHead of(RewardTelemetry round, ConsumerRecord<byte[], byte[]> record) {
        try {
            return head(round, record);
        } catch (IllegalArgumentException e) {
            throw new ClusterException(
                    "no scheduler can have written " + Records.place(record) + ": " + e.getMessage());
        }
    }

    private RoundHead head(RewardTelemetry round, ConsumerRecord<byte[], byte[]> record) {
        return new RoundHead(
                ids.computeIfAbsent(round.getAccessPointId(), id -> id),
                round.getRoundStart().toEpochMilli(),
                round.getRoundEnd().toEpochMilli(),
                terms.of(round),
                round.getPartition(),
                round.getFirstOffset(),
                round.getLastOffset(),
                round.getSensors(),
                round.getSensors() + round.getSuperseded(),
                round.getSelected(),
                round.getReward(),
                round.getEnergySpent(),
                round.getLambda(),
                Decided.isUnsolved(round),
                Decided.hadBeamsOff(round),
                round.getWarmStart(),
                round.getDeliveredReward() == null
                        ? null
                        : new RoundHead.Delivered(
                                round.getDeliveredBits(),
                                round.getDeliveredReward(),
                                Boolean.TRUE.equals(round.getMemoryLost())),
                record.offset(),
                record.timestamp());
    }
}
