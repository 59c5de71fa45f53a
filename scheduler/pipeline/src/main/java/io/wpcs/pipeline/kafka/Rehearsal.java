package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.Instances;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.pipeline.feedback.FeedbackDecoder;
import io.wpcs.pipeline.feedback.RawRecord;
import io.wpcs.pipeline.partition.PartitionOwner;
import io.wpcs.pipeline.partition.SharedStages;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.pipeline.window.Origin;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Warms the JIT compiler before an instance joins a large deployment, since cold code falls seconds behind a city. It
 * decides one partition's recent feedback again and again, and throws the output away. Real records, settings and
 * profiles take the paths that the live ones will.
 *
 * <p>A small deployment gets none, and neither does one whose feedback is waiting with nobody to decide it.
 */
final class Rehearsal {
    private static final Logger LOG = LoggerFactory.getLogger(Rehearsal.class);

    /** A partition that took this many records in {@link #RECENT} is busy enough. They are the ones rehearsed. */
    private static final long RECORDS = 50_000;

    private static final Duration RECENT = Duration.ofMinutes(1);
    private static final long WAITING_RECORDS = 10_000;
    private static final int RECORDS_IN_A_STEP = 500;

    /** Leaves the cores to the compiler, and to an instance that is serving from the same machine. */
    private static final Duration PAUSE_AFTER_A_STEP = Duration.ofMillis(2);

    /** It ends once the compiler has worked for less than one part in this many of a pass. */
    private static final int CALM = 4;

    private final PipelineConfig config;
    private final long endNanos;
    private volatile boolean cancelled;
    private volatile @Nullable TopicReader reading;

    Rehearsal(PipelineConfig config) {
        this.config = config;
        this.endNanos = System.nanoTime()
                + Duration.ofMillis(config.capacity().warmUpMs()).toNanos();
    }

    /** Never fails: whatever is wrong, the workers meet it next, and say so. */
    void run() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        if (!goesOn() || compiler == null || !compiler.isCompilationTimeMonitoringSupported()) {
            return;
        }
        try (Admin admin = config.cluster().connect()) {
            Instances instances = new Instances(
                    config.cluster(), admin, config.groupId(), config.topics().feedback());
            List<Instances.Progress> partitions = instances.progress();
            Instances.Progress largest = partitions.stream()
                    .max(Comparator.comparingLong(Instances.Progress::endOffset))
                    .orElseThrow();
            boolean waiting =
                    partitions.stream().mapToLong(Instances.Progress::lag).sum() > WAITING_RECORDS;
            if (largest.endOffset() >= RECORDS
                    && !(waiting && instances.group().instances().isEmpty())) {
                rehearse(
                        new TopicPartition(config.topics().feedback(), largest.partition()),
                        largest.endOffset(),
                        partitions.size(),
                        compiler);
            }
        } catch (RuntimeException e) {
            LOG.debug("The warm-up was cut short", e);
        }
    }

    /** From any thread. */
    void cancel() {
        cancelled = true;
        TopicReader reader = reading;
        if (reader != null) {
            reader.cancel();
        }
    }

    private void rehearse(TopicPartition partition, long end, int partitions, CompilationMXBean compiler) {
        try (TopicReader reader = TopicReader.open(config.cluster(), ReadMode.TO_THE_END)) {
            reading = reader;
            long recent = reader.offsetsSince(List.of(partition), System.currentTimeMillis() - RECENT.toMillis())
                    .getOrDefault(partition, end);
            if (end - recent < RECORDS) {
                return;
            }
            LOG.info(
                    "Warming up on recent feedback, for at most {} ms",
                    config.capacity().warmUpMs());
            SharedStages stages = stages(reader);
            FeedbackDecoder decoder = new FeedbackDecoder(config.rules(), config.codecs());
            Origin origin = new Origin("", partitions, config.groupId());
            boolean calm = false;
            while (!calm && goesOn()) {
                long began = System.nanoTime();
                long compiledMs = compiler.getTotalCompilationTime();
                HeapShare heap = new HeapShare(config.capacity().heapBytes());
                PartitionOwner owner =
                        new PartitionOwner(stages, partition.partition(), origin, new StoredState(), end, heap);
                reader.followFrom(Map.of(partition, end - RECORDS));
                reader.readUntil(Map.of(partition, end), record -> play(record, decoder, owner));
                calm = CALM * (compiler.getTotalCompilationTime() - compiledMs)
                        < Duration.ofNanos(System.nanoTime() - began).toMillis();
            }
        } finally {
            reading = null;
        }
    }

    private SharedStages stages(TopicReader reader) {
        SharedStages stages = new SharedStages(
                config.rules(),
                config.topics(),
                config.codecs(),
                config.optimizer().get(),
                InstantSource.system());
        reader.readAll(config.topics().accessPoints(), record -> {
            stages.settings().apply(record.key(), record.value());
            return true;
        });
        if (!reader.partitionsOf(config.topics().profiles()).isEmpty()) {
            reader.readAll(config.topics().profiles(), record -> {
                stages.profiles().apply(record.key(), record.value());
                return true;
            });
        }
        return stages;
    }

    private boolean play(ConsumerRecord<byte[], byte[]> record, FeedbackDecoder decoder, PartitionOwner owner) {
        owner.accept(decoder.decode(new RawRecord(record.offset(), record.timestamp(), record.key(), record.value())));
        if (record.offset() % RECORDS_IN_A_STEP != 0) {
            return true;
        }
        do {
            owner.takeOutput(RECORDS_IN_A_STEP);
        } while (owner.hasMoreOutput());
        LockSupport.parkNanos(PAUSE_AFTER_A_STEP.toNanos());
        return goesOn();
    }

    private boolean goesOn() {
        return !cancelled && System.nanoTime() - endNanos < 0;
    }
}
