package io.wpcs.audit;

/** What has become of an input record. Each record has exactly one. */
enum Outcome {
    USED("used"),
    SUPERSEDED("superseded"),
    REJECTED("rejected"),
    FORWARDED("forwarded"),
    OPEN("in open rounds"),
    WAITING("not yet handled"),
    EXPIRED("outcome expired"),
    LOST("lost");

    private final String label;

    Outcome(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }
}
