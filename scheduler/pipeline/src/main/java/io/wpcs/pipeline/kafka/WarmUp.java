package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.Instances;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.pipeline.partition.DiscardedRun;
import io.wpcs.pipeline.partition.SharedStages;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Warms the JIT compiler with {@link DiscardedRun}s, since cold code falls seconds behind a city. It never fails: whatever is
 * wrong, the workers meet it too, and say so. For one thread, except {@link #cancel}.
 */
final class WarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

    /** A partition that took this many reports in {@link #RECENT} is busy enough. They are the ones rehearsed. */
    private static final long REPORTS = 50_000;

    /** How many of the newest records tell the number of reports in one. */
    private static final int SAMPLE = 20;

    private static final Duration RECENT = Duration.ofMinutes(1);
    private static final long WAITING_REPORTS = 10_000;

    /** Leaves the cores to the compiler, and to an instance that is serving from the same machine. */
    private static final Duration PAUSE_AFTER_A_STEP = Duration.ofMillis(2);

    /** It ends once the compiler has worked for less than one part in this many of a pass. */
    private static final int CALM = 4;

    private final PipelineConfig config;
    private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    private final long endNanos;
    private boolean rehearsed;
    private volatile boolean cancelled;
    private volatile @Nullable TopicReader reading;

    WarmUp(PipelineConfig config) {
        this.config = config;
        this.endNanos = System.nanoTime()
                + Duration.ofMillis(config.capacity().warmUpMs()).toNanos();
    }

    /**
     * For before joining: rehearses one partition's recent feedback, so that real records, settings and profiles take
     * the paths that the live ones will. A small deployment gets none of it, and neither does one whose feedback is
     * waiting with nobody to decide it. Returns whether it rehearsed.
     */
    boolean onRecentFeedback() {
        if (!goesOn()) {
            return false;
        }
        try (Admin admin = config.cluster().connect()) {
            Instances instances = new Instances(
                    config.cluster(), admin, config.groupId(), config.topics().feedback());
            List<Instances.Progress> partitions = instances.progress();
            Instances.Progress largest = partitions.stream()
                    .max(Comparator.comparingLong(Instances.Progress::endOffset))
                    .orElseThrow();
            long waiting =
                    partitions.stream().mapToLong(Instances.Progress::lag).sum();
            if (largest.endOffset() >= SAMPLE) {
                rehearse(
                        new TopicPartition(config.topics().feedback(), largest.partition()),
                        partitions.size(),
                        instances.group().instances().isEmpty() ? waiting : 0);
            }
        } catch (RuntimeException e) {
            LOG.debug("The warm-up was cut short", e);
        }
        return rehearsed;
    }

    /** From any thread. */
    void cancel() {
        cancelled = true;
        TopicReader reader = reading;
        if (reader != null) {
            reader.cancel();
        }
    }

    /** @param unattended the records that wait with nobody to decide them */
    private void rehearse(TopicPartition partition, int partitions, long unattended) {
        try (TopicReader reader = TopicReader.open(config.cluster(), ReadMode.TO_THE_END)) {
            reading = reader;
            // Not past an open transaction: a killed instance's stays open until its successor has joined.
            long end = reader.committedEnds(List.of(partition)).getOrDefault(partition, 0L);
            long recent = reader.offsetsSince(List.of(partition), System.currentTimeMillis() - RECENT.toMillis())
                    .getOrDefault(partition, end);
            if (end - recent < SAMPLE) {
                return;
            }
            FeedbackDecoder decoder = new FeedbackDecoder(config.rules(), config.codecs());
            double reportsInARecord = reportsInARecord(reader, decoder, partition, end);
            long records = (long) (REPORTS / reportsInARecord);
            if (end - recent < records || unattended * reportsInARecord > WAITING_REPORTS) {
                return;
            }
            LOG.info(
                    "Warming up on recent feedback, for at most {} ms",
                    config.capacity().warmUpMs());
            rehearsed = true;
            SharedStages stages = stagesWithSettings(reader);
            long rounds = untilCalm(() -> {
                DiscardedRun run = new DiscardedRun(
                        stages,
                        decoder,
                        partition.partition(),
                        partitions,
                        config.capacity().heapBytes());
                reader.followFrom(Map.of(partition, end - records));
                reader.readUntil(Map.of(partition, end), record -> !run.play(raw(record)) || pause());
                return run.finish();
            });
            LOG.info("Warmed up on {} rounds", rounds);
        } finally {
            reading = null;
        }
    }

    private static double reportsInARecord(
            TopicReader reader, FeedbackDecoder decoder, TopicPartition partition, long end) {
        IntSummaryStatistics sizes = new IntSummaryStatistics();
        reader.followFrom(Map.of(partition, end - SAMPLE));
        reader.readUntil(Map.of(partition, end), record -> {
            sizes.accept(decoder.decode(raw(record)).size());
            return true;
        });
        return Math.max(1, sizes.getAverage());
    }

    private static RawRecord raw(ConsumerRecord<byte[], byte[]> record) {
        return new RawRecord(record.offset(), record.timestamp(), record.key(), record.value());
    }

    /** Repeats a pass, and adds up what it returns. */
    private long untilCalm(LongSupplier pass) {
        long sum = 0;
        boolean calm = false;
        while (!calm && goesOn()) {
            long began = System.nanoTime();
            long compiledMs = compiledMs();
            sum += pass.getAsLong();
            calm = CALM * (compiledMs() - compiledMs)
                    < Duration.ofNanos(System.nanoTime() - began).toMillis();
        }
        return sum;
    }

    private SharedStages stagesWithSettings(TopicReader reader) {
        SharedStages stages = new SharedStages(
                config.rules(),
                config.topics(),
                config.codecs(),
                config.planner().get(),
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

    private long compiledMs() {
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }

    /** Returns whether to go on. */
    private boolean pause() {
        LockSupport.parkNanos(PAUSE_AFTER_A_STEP.toNanos());
        return goesOn();
    }

    private boolean goesOn() {
        return !cancelled && System.nanoTime() - endNanos < 0;
    }
}
