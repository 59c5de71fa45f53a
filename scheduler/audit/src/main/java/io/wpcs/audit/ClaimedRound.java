package io.wpcs.audit;

import io.wpcs.cluster.Decided;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What telemetry claims of a round, and where its decision lies. Compact, since an audit holds one for every round. */
final class ClaimedRound {
    private static final long[] NO_PARTS = {};

    final String accessPointId;
    final RoundSettings settings;
    final List<ListedProfile> profiles;
    final long start;
    final long end;
    final int partition;
    final long firstOffset;
    final long lastOffset;
    final int sensors;
    final int selected;
    final int outOfReach;
    final long superseded;
    final double reward;
    final double upperBound;
    final double gap;
    final double utility;
    final double energySpent;
    final double lambda;

    /** Whether it is the scheduler's empty answer to a failure of the optimizer. */
    final boolean unsolved;

    /** Null outside the closed loop. */
    final @Nullable LoopClaims loop;

    final int telemetryPartition;

    /** When its telemetry was written; never before that of the round ahead of it in the same partition. */
    final long writtenAtMs;

    private int parts;
    private int decisionPartition;
    private long[] partOffsets = NO_PARTS;

    /** The id, the settings and the profiles are passed in so that rounds can share them. */
    ClaimedRound(
            RewardTelemetry telemetry,
            String accessPointId,
            RoundSettings settings,
            List<ListedProfile> profiles,
            int telemetryPartition,
            long writtenAtMs) {
        this.accessPointId = accessPointId;
        this.settings = settings;
        this.profiles = profiles;
        this.start = telemetry.getRoundStart().toEpochMilli();
        this.end = telemetry.getRoundEnd().toEpochMilli();
        this.partition = telemetry.getPartition();
        this.firstOffset = telemetry.getFirstOffset();
        this.lastOffset = telemetry.getLastOffset();
        this.sensors = telemetry.getSensors();
        this.selected = telemetry.getSelected();
        this.outOfReach = Objects.requireNonNullElse(telemetry.getOutOfReach(), 0);
        this.superseded = telemetry.getSuperseded();
        this.reward = telemetry.getReward();
        this.upperBound = telemetry.getUpperBound();
        this.gap = telemetry.getGap();
        this.utility = telemetry.getUtility();
        this.energySpent = telemetry.getEnergySpent();
        this.lambda = telemetry.getLambda();
        this.unsolved = Decided.isUnsolved(telemetry);
        this.loop = LoopClaims.of(telemetry);
        this.telemetryPartition = telemetryPartition;
        this.writtenAtMs = writtenAtMs;
    }

    /** Notes where a part lies, if it is the next one of this round's decision. */
    boolean accept(AllocationDecision part, ConsumerRecord<byte[], byte[]> record) {
        int found = partsFound();
        boolean fits = found == 0 || (part.getParts() == parts && record.partition() == decisionPartition);
        if (!fits || part.getPart() != found || found >= part.getParts()) {
            return false;
        }
        parts = part.getParts();
        decisionPartition = record.partition();
        partOffsets = Arrays.copyOf(partOffsets, found + 1);
        partOffsets[found] = record.offset();
        return true;
    }

    int partsFound() {
        return partOffsets.length;
    }

    boolean hasDecision() {
        return parts > 0 && partsFound() == parts;
    }

    int decisionPartition() {
        return decisionPartition;
    }

    long partOffset(int part) {
        return partOffsets[part];
    }

    static String name(String accessPointId, long start) {
        return "access point '" + accessPointId + "', round " + start;
    }

    @Override
    public String toString() {
        return name(accessPointId, start);
    }
}
