package io.wpcs.pipeline.partition;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One partition's owner with its uncommitted output. A crash or a hand-over replaces it with a new one. */
final class SimulatedOwner {
    private final int step;
    private final SimulatedLog log;
    private final List<SimulatedLog.Entry> feedback;
    private final SharedStages stages;
    private final FeedbackDecoder decoder;
    private final PartitionOwner owner;
    private final List<Output> uncommitted = new ArrayList<>();

    SimulatedOwner(SimulatedLog log, int partition, RoundRules rules, Map<String, String> settings, int step) {
        this.step = step;
        this.log = log;
        this.feedback = log.partitions.get(partition).feedback;
        this.stages = Fixtures.stages(rules, Codecs.defaults());
        this.decoder = new FeedbackDecoder(rules, Codecs.defaults());
        this.owner = new PartitionOwner(
                stages,
                partition,
                SimulatedLog.ORIGIN,
                log.partitions.get(partition).state,
                feedback.size(),
                new HeapShare(1L << 30));
        settings.forEach(this::settings);
    }

    void settings(String accessPointId, String json) {
        stages.settings().apply(accessPointId.getBytes(UTF_8), json.getBytes(UTF_8));
    }

    void read(int most) {
        owner.accept(feedback.stream()
                .skip(owner.nextOffset())
                .limit(most)
                .map(record -> decoder.decode(record.raw()))
                .toList());
        uncommitted.add(owner.takeOutput(step));
    }

    void tick(long now) {
        if (owner.nextOffset() == feedback.size()) {
            owner.advanceTo(now);
            uncommitted.add(owner.takeOutput(step));
        }
    }

    void drain() {
        while (owner.hasMoreOutput()) {
            uncommitted.add(owner.takeOutput(step));
        }
    }

    void commit(long now) {
        log.commit(uncommitted, now);
        uncommitted.clear();
    }
}
