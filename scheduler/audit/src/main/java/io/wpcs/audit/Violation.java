package io.wpcs.audit;

/** The ways in which the topics can break a promise. */
enum Violation {
    /** An output record cannot be read, has the wrong key, or contradicts itself. */
    BAD_OUTPUT,
    /** A round, or a stretch of time, has two decisions or two telemetry records. */
    DECIDED_TWICE,
    /** A round was decided after a later one of its access point. */
    OUT_OF_ORDER,
    /** Telemetry has no decision, or only some of its parts. */
    MISSING_DECISION,
    /** A decision has no telemetry. */
    MISSING_TELEMETRY,
    /** A round's sensors or counts are not those of its feedback. */
    WRONG_SENSORS,
    /** The beams add up to more than the budget. */
    OVER_BUDGET,
    /** A round had a budget while its access point's beams were switched off. */
    BEAMS_NOT_OFF,
    /** An allocation breaks a sensor's constraint, or the policy. */
    CONSTRAINT,
    /** The beams cannot carry out the slots, or the slots are not those of the allocation's beamPower. */
    BAD_SLOTS,
    /** A reported quantity, such as the reward, is not what the allocations give. */
    MISREPORTED,
    /** The upper bound is not one, so the round is not shown to be as near its optimum as it claims. */
    FALSE_CERTIFICATE,
    /** An input record was handled, but is neither used, superseded, rejected, forwarded nor open. */
    LOST_RECORD,
    /** An input record has two outcomes. */
    COUNTED_TWICE,
    /** A rejection names no input record, or calls one late that was in time. */
    FALSE_REJECTION,
    /** A forwarded copy names no input record, or differs from it. */
    FALSE_COPY
}
