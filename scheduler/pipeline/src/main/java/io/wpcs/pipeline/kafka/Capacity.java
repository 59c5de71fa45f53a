package io.wpcs.pipeline.kafka;

/**
 * What an instance makes of its machine.
 *
 * @param workers each is a member of the group, with its own partitions, threads and transactions
 * @param heapBytes shared equally among them
 * @param warmUpMs the longest that its {@link WarmUp} takes
 */
public record Capacity(int workers, long heapBytes, long warmUpMs) {
    /** One worker, with all of this JVM's heap. */
    public static final Capacity DEFAULT = new Capacity(1, Runtime.getRuntime().maxMemory(), 10_000);

    public long heapBytesOfEachWorker() {
        return heapBytes / workers;
    }
}
