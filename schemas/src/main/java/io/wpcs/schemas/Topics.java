package io.wpcs.schemas;

import java.util.regex.Pattern;

/**
 * The topic names of one deployment.
 *
 * @param prefix what every name starts with
 */
public record Topics(String prefix) {
    private static final Pattern LEGAL_PREFIX = Pattern.compile("[A-Za-z0-9._-]{0,200}");

    /** The topics under the prefix {@code wpcs.}. */
    public static final Topics DEFAULT = new Topics("wpcs.");

    /** Refuses a prefix that Kafka would refuse. */
    public Topics {
        if (!LEGAL_PREFIX.matcher(prefix).matches()) {
            throw new IllegalArgumentException(
                    "topicPrefix must be at most 200 letters, digits, '.', '_' or '-', but is '" + prefix + "'");
        }
    }

    /** Holds {@link SensorFeedback}. */
    public String feedback() {
        return prefix + "feedback";
    }

    /** Holds {@link AccessPointSettings}; compacted. */
    public String accessPoints() {
        return prefix + "access-points";
    }

    /** Holds {@link io.wpcs.schemas.v3.DeviceProfile}, keyed by name; compacted. */
    public String profiles() {
        return prefix + "profiles";
    }

    /** Holds {@link AllocationDecision}. */
    public String decisions() {
        return prefix + "decisions";
    }

    /** Holds {@link RewardTelemetry}. */
    public String telemetry() {
        return prefix + "telemetry";
    }

    /** Holds {@link RejectedFeedback}. */
    public String rejected() {
        return prefix + "rejected";
    }

    /** Holds the scheduler's own state; compacted. */
    public String state() {
        return prefix + "state";
    }
}
