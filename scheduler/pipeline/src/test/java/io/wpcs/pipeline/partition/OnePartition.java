package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static io.wpcs.pipeline.partition.Fixtures.TOPICS;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.Position;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.planner.Planner;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Drives one partition by hand, committing after every record. Times are in ms after {@link Fixtures#T0}. */
final class OnePartition {
    static final int STEP = 500;

    final List<RewardTelemetry> decided = new ArrayList<>();
    final List<RejectedFeedback> rejected = new ArrayList<>();
    final List<String> unsolved = new ArrayList<>();
    final List<Outgoing> written = new ArrayList<>();

    /** The state topic, compacted. */
    final Map<String, byte[]> state = new HashMap<>();

    final List<RawRecord> log = new ArrayList<>();
    /** The profiles topic, compacted. */
    private final Map<String, String> profiles = new HashMap<>();

    /** These two apply from the next restart. */
    long heapBytes = 1L << 30;

    long warmStartBytes = Long.MAX_VALUE;
    int largestOutput;
    Position position = Position.START;

    private RoundRules rules;
    private Codecs codecs = Codecs.defaults();
    private Optimizer optimizer = Optimizer.alternating();
    private String topicId = "topic-1";
    private SharedStages stages;
    private FeedbackDecoder decoder;
    private PartitionOwner owner;

    OnePartition() {
        this(RoundRules.DEFAULT);
    }

    OnePartition(RoundRules rules) {
        restart(rules);
    }

    /** A report that arrives when it is stamped. */
    void report(String sensorId, long at) {
        report("ap", sensorId, at, at, null);
    }

    void report(String accessPointId, String sensorId, long stamped, long arrives, Integer expectedSensors) {
        send(Fixtures.feedback(accessPointId, sensorId, T0 + stamped, expectedSensors), arrives);
    }

    void send(SensorFeedback feedback, long arrives) {
        send(Codecs.defaults().writer(SensorFeedback.class, "").write(feedback), arrives);
    }

    void send(byte[] value, long arrives) {
        RawRecord record = new RawRecord(log.size(), T0 + arrives, null, value);
        log.add(record);
        owner.accept(List.of(decoder.decode(record)));
        commit();
    }

    void tick(long now) {
        owner.advanceTo(T0 + now);
        commit();
    }

    Optional<String> settings(String accessPointId, String json) {
        return stages.settings().apply(accessPointId.getBytes(UTF_8), json == null ? null : json.getBytes(UTF_8));
    }

    Optional<String> profile(String name, String json) {
        profiles.put(name, json);
        return stages.profiles().apply(name.getBytes(UTF_8), json == null ? null : json.getBytes(UTF_8));
    }

    void useOptimizer(Optimizer other) {
        optimizer = other;
        restart();
    }

    void restart() {
        restart(rules);
    }

    void restart(Codecs newCodecs) {
        codecs = newCodecs;
        restart();
    }

    void restart(RoundRules newRules) {
        rules = newRules;
        stages = new SharedStages(rules, TOPICS, codecs, new Planner(optimizer), InstantSource.fixed(Instant.EPOCH));
        new HashMap<>(profiles).forEach(this::profile);
        decoder = new FeedbackDecoder(rules, codecs);
        StoredState stored = new StoredState(warmStartBytes);
        state.forEach((key, value) -> stored.add(key.getBytes(UTF_8), value));
        owner = new PartitionOwner(
                stages, 0, new Origin(topicId, 1, "group"), stored, log.size(), new HeapShare(heapBytes));
        owner.accept(log.stream().skip(owner.nextOffset()).map(decoder::decode).toList());
        commit();
    }

    void recreateTopic() {
        log.clear();
        topicId = "topic-2";
        restart();
    }

    long silentAt(long now) {
        return owner.silentAccessPoints(T0 + now);
    }

    void beamsOff(String accessPointId) {
        stages.obey(List.of(new Beams.Order(accessPointId, true, 0, T0)));
    }

    int openRounds() {
        return owner.openRounds();
    }

    RewardTelemetry last() {
        return decided.get(decided.size() - 1);
    }

    List<AllocationDecision> decisions() {
        return written.stream()
                .filter(record -> record.topic().equals(TOPICS.decisions()))
                .map(record -> codecs.reader(AllocationDecision.class).read(record.value()))
                .toList();
    }

    private void commit() {
        do {
            commit(owner.takeOutput(STEP));
        } while (owner.hasMoreOutput());
    }

    private void commit(Output output) {
        largestOutput = Math.max(
                largestOutput,
                output.decided().stream().mapToInt(RewardTelemetry::getSensors).sum());
        decided.addAll(output.decided());
        rejected.addAll(output.rejected());
        unsolved.addAll(output.unsolved());
        written.addAll(output.records());
        position = output.position();
        output.records().stream()
                .filter(record -> record.topic().equals(TOPICS.state()))
                .forEach(this::store);
        store(output.checkpoint());
    }

    private void store(Outgoing record) {
        state.compute(new String(record.key(), UTF_8), (key, old) -> record.value());
    }
}
