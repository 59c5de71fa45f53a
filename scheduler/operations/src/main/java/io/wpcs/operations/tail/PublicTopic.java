package io.wpcs.operations.tail;

import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AccessPointSettings;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.Locale;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The topics that outside programs may read. */
public enum PublicTopic {
    FEEDBACK(SensorFeedback.class),
    DECISIONS(AllocationDecision.class),
    TELEMETRY(RewardTelemetry.class),
    REJECTED(RejectedFeedback.class),
    ACCESS_POINTS(AccessPointSettings.class),
    PROFILES(DeviceProfile.class),
    DEAD_LETTERS(null);

    /** Null for plain JSON that has no schema. */
    final @Nullable Class<? extends SpecificRecord> type;

    PublicTopic(@Nullable Class<? extends SpecificRecord> type) {
        this.type = type;
    }

    /** Its name without the prefix. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String nameIn(Topics topics) {
        return topics.prefix() + label();
    }

    /** Empty for plain JSON. */
    public Optional<Schema> schema() {
        return Optional.ofNullable(type).map(SpecificData.get()::getSchema);
    }

    public boolean namesAccessPoints() {
        return this != PROFILES && this != DEAD_LETTERS;
    }

    public boolean namesSensors() {
        return this == FEEDBACK || this == DECISIONS || this == REJECTED;
    }

    public boolean isCompacted() {
        return this == ACCESS_POINTS || this == PROFILES;
    }

    /** The field that the key stands for. */
    String keyField() {
        return this == PROFILES ? "name" : "accessPointId";
    }
}
