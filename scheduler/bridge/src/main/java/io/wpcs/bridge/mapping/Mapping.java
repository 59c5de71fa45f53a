package io.wpcs.bridge.mapping;

/**
 * A jq program, and its limits for one message.
 *
 * @param name what messages call it, such as its file
 * @param maxMappingMs processor time, so that a busy or paused machine fails no message
 */
public record Mapping(String name, String program, int maxMessageBytes, int maxReportsPerMessage, int maxMappingMs) {
    /** The most that {@code maxMessageBytes} may be: such a message still fits the mapping's heap once parsed. */
    public static final int LARGEST_MESSAGE_BYTES = 4 << 20;

    /** The heap of the process that runs it. */
    public static final int HEAP_MB = 64;
}
