package io.wpcs.optimizer;

/** What compression does to the worth of the data. */
public enum Compression {
    /** Nothing is lost: utility is a·log(1 + b·ℓ). */
    LOSSLESS("lossless"),
    /** Quality falls with the ratio: utility is a·log(1 + b·ℓ/√R). */
    LOSSY("lossy");

    private final String label;

    Compression(String label) {
        this.label = label;
    }

    /** Returns the name used in settings, records and output. */
    public String label() {
        return label;
    }

    /**
     * Returns the kind of compression with this label, in any letter case.
     *
     * @throws InvalidQuantityException if there is none
     */
    public static Compression parse(String label) {
        return Require.oneOf("compression", label, values(), Compression::label);
    }
}
