package io.wpcs.optimizer;

/** How compression ratios are chosen. Everything else is optimal for those ratios. */
public enum Policy {
    /** Each sensor gets its best ratio. */
    OPTIMAL("optimal"),
    /** Every sensor uses {@link AccessPoint#fixedRatio()}, or the largest ratio allowed if that is less. */
    FIXED_RATIO("fixed-ratio"),
    /** Every sensor sends its raw bits. */
    NO_COMPRESSION("no-compression");

    private final String label;

    Policy(String label) {
        this.label = label;
    }

    /** Returns the name used in settings, records and output. */
    public String label() {
        return label;
    }

    /**
     * Returns the policy with this label, in any letter case.
     *
     * @throws InvalidQuantityException if there is none
     */
    public static Policy parse(String label) {
        return Require.oneOf("policy", label, values(), Policy::label);
    }
}
