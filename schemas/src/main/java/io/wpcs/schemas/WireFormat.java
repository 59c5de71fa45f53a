package io.wpcs.schemas;

import java.util.Locale;

/** The ways to write a record as bytes. Readers tell them apart by the first byte. */
public enum WireFormat {
    /** Avro's single-object encoding: {@code C3 01}, the schema's fingerprint, the body. */
    AVRO,
    /** A plain JSON object, with no union wrappers and times in epoch milliseconds. */
    JSON,
    /** A zero byte, the schema's id in a registry, the Avro body. */
    CONFLUENT;

    /** The name in settings. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The format with this label, in any letter case. */
    public static WireFormat parse(String label) {
        for (WireFormat format : values()) {
            if (format.label().equalsIgnoreCase(label)) {
                return format;
            }
        }
        throw new IllegalArgumentException("outputFormat must be avro, json or confluent, but is '" + label + "'");
    }
}
