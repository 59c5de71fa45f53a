package io.wpcs.pipeline.window;

/**
 * What an access point's decided rounds leave behind, besides the warm start.
 *
 * @param decidedUntil the end of its last decided round
 * @param closedAt the log time at which that round closed
 * @param lastOffset the highest offset in any of its decided rounds
 * @param overridesJson the overrides of that round
 */
public record History(long decidedUntil, long closedAt, long lastOffset, String overridesJson) {
    static final History NONE = new History(Long.MIN_VALUE, Long.MIN_VALUE, -1, "");

    /** For a feedback topic that was created anew, whose offsets have nothing to do with the old ones. */
    public History withoutOffsets() {
        return new History(decidedUntil, closedAt, NONE.lastOffset, overridesJson);
    }
}
