package io.wpcs.operations.repartition;

/** How far a repartition has come. It may be killed anywhere, and run again. */
public enum Step {
    /** Nothing stands in its way, and nothing is changed yet. */
    CHECKED,
    /** From here until the commit, a scheduler refuses to start. */
    STATE_TOPIC_GROWN,
    FEEDBACK_TOPIC_GROWN,
    /** The transaction is open, and holds the reports of the open rounds that move. */
    REPORTS_WRITTEN,
    STATE_WRITTEN,
    OFFSETS_WRITTEN,
    COMMITTED
}
