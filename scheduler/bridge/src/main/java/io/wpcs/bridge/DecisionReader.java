package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.bridge.BridgeConfig.Outlet;
import io.wpcs.bridge.publish.Assembler;
import io.wpcs.bridge.publish.Assembler.Pending;
import io.wpcs.bridge.publish.GatewayQueues;
import io.wpcs.bridge.publish.Parcel;
import io.wpcs.bridge.publish.Schedule;
import io.wpcs.bridge.publish.Stops;
import io.wpcs.cluster.BeamsFollower;
import io.wpcs.cluster.BeamsTopic;
import io.wpcs.cluster.Decided;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.cluster.TopicReader;
import io.wpcs.planner.Ids;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** From the decisions topic to the gateways' queues: each committed decision that is fresh, and a cancellation for each stop. */
final class DecisionReader implements RetryLoop.Task, Assembler.Sink {
    private static final Logger LOG = LoggerFactory.getLogger(DecisionReader.class);
    private static final Duration FULL_PAUSE = Duration.ofMillis(20);
    private static final long EXPIRY_PERIOD_MS = 1000;
    private static final long DENIED_PAUSE_MS = 10_000;

    /** A round's telemetry is written right beside its decision. */
    private static final long TELEMETRY_MARGIN_MS = 5000;

    private final BridgeConfig config;
    private final Outlet outlet;
    private final KafkaWatch kafka;
    private final GatewayQueues queues;
    private final BridgeMetrics tally;
    private final Bookmark bookmark;
    private final Assembler assembler;
    private final Stops stops;
    private final ThrottledLog warnings = new ThrottledLog();
    private final RecordReader<AllocationDecision> decisions;
    private final RecordReader<RewardTelemetry> telemetry;

    /** The time from which telemetry is needed, and from which it is being read. Most bridges need none. */
    private long telemetryNeededFrom = Long.MAX_VALUE;

    private long telemetryReadFrom = Long.MAX_VALUE;
    private long lastExpiry;
    private long beamsDeniedUntil;

    DecisionReader(BridgeConfig config, Outlet outlet, KafkaWatch kafka, GatewayQueues queues, BridgeMetrics tally) {
        this.config = config;
        this.outlet = outlet;
        this.kafka = kafka;
        this.queues = queues;
        this.tally = tally;
        bookmark = new Bookmark(
                config.cluster(),
                config.id() + ".decisions",
                config.rules().defaults().grid().lengthMs());
        assembler = new Assembler(outlet.form(), this);
        stops = new Stops(
                (id, at) -> queues.add(Parcel.cancellation(outlet.template().topicOf(id), id, at)));
        decisions = config.codecs().reader(AllocationDecision.class);
        telemetry = config.codecs().reader(RewardTelemetry.class);
    }

    @Override
    public void run(RetryLoop loop) throws InterruptedException {
        if (!kafka.await(loop)) {
            return;
        }
        Admin admin = config.cluster().connect();
        try (TopicReader reader = TopicReader.open(config.cluster(), ReadMode.LIVE);
                BeamsFollower beams = new BeamsFollower(BeamsTopic.of(config.cluster(), config.topics()))) {
            obey(beams);
            Map<TopicPartition, Long> start = bookmark.start(
                    admin, reader, reader.partitionsOf(config.topics().decisions()));
            findPlansThatAreOut(reader, start);
            reader.followFrom(start);
            telemetryReadFrom = Long.MAX_VALUE;
            loop.working();
            while (loop.pause(queues.isFull() ? FULL_PAUSE : Duration.ZERO)) {
                step(reader, beams);
                bookmark.saveSoon(admin);
            }
            bookmark.saveNow(admin);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    @Override
    public void whole(Pending pending) {
        AllocationDecision decision = pending.decision();
        if (stops.withholds(decision, pending.writtenAt())) {
            tally.cancelled();
            pending.done().run();
            return;
        }
        queues.add(new Parcel(
                outlet.template().topicOf(decision.getAccessPointId()),
                pending.staleAfter(),
                2 + decision.getAllocations().size(),
                maxBytes -> outlet.form().cut(decision, maxBytes),
                pending.done()));
    }

    @Override
    public void incomplete(Pending pending) {
        tally.unreadable(
                "round " + pending.decision().getRoundStart() + " of "
                        + Ids.quote(pending.decision().getAccessPointId()),
                "a part of it, or the telemetry with its charging time, did not come while it was fresh");
        pending.done().run();
    }

    /** An earlier run may have sent plans that a stop for all must still cancel. */
    private void findPlansThatAreOut(TopicReader reader, Map<TopicPartition, Long> start) {
        Map<TopicPartition, Long> ends = new HashMap<>(reader.committedEnds(start.keySet()));
        ends.replaceAll((partition, end) -> Math.min(end, start.getOrDefault(partition, end)));
        reader.followFrom(reader.offsetsSince(start.keySet(), bookmark.oldestRunning()));
        reader.readUntil(ends, record -> {
            if (record.key() != null) {
                stops.saw(new String(record.key(), UTF_8));
            }
            return true;
        });
    }

    /** A bridge whose ACLs are older than the command goes on without it. */
    private void obey(BeamsFollower beams) {
        if (System.currentTimeMillis() < beamsDeniedUntil) {
            return;
        }
        try {
            stops.obey(beams.catchUp(), beams.beams());
        } catch (AuthorizationException e) {
            beamsDeniedUntil = System.currentTimeMillis() + DENIED_PAUSE_MS;
            warnings.warn(
                    "beams",
                    1,
                    () -> "Kafka denies Read on " + BeamsTopic.nameIn(config.topics())
                            + ", so this bridge cannot cancel plans at wpcs beams off; check the ACLs");
        }
    }

    private void step(TopicReader reader, BeamsFollower beams) {
        follow(reader);
        ConsumerRecords<byte[], byte[]> records = queues.isFull() ? ConsumerRecords.empty() : reader.poll();
        // After the poll, so that no decision is judged by orders that are older than itself.
        obey(beams);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (record.topic().equals(config.topics().decisions())) {
                takeDecision(record);
            } else {
                takeTelemetry(record);
            }
        }
        records.nextOffsets().forEach((partition, next) -> {
            if (partition.topic().equals(config.topics().decisions())) {
                bookmark.readUntil(partition, next.offset());
            }
        });
        long now = System.currentTimeMillis();
        if (Math.abs(now - lastExpiry) > EXPIRY_PERIOD_MS) {
            assembler.expire(now);
            lastExpiry = now;
        }
    }

    private void follow(TopicReader reader) {
        reader.follow(reader.partitionsOf(config.topics().decisions()));
        if (telemetryNeededFrom == Long.MAX_VALUE) {
            return;
        }
        List<TopicPartition> partitions = reader.partitionsOf(config.topics().telemetry());
        if (telemetryNeededFrom < telemetryReadFrom) {
            long from = Math.max(telemetryNeededFrom - TELEMETRY_MARGIN_MS, bookmark.oldestFresh());
            reader.followFrom(reader.offsetsSince(partitions, from));
            telemetryReadFrom = telemetryNeededFrom - TELEMETRY_MARGIN_MS / 2;
        }
        reader.follow(partitions);
    }

    private void takeDecision(ConsumerRecord<byte[], byte[]> record) {
        AllocationDecision decision;
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        try {
            decision = decisions.read(record.value());
        } catch (UnreadableRecordException e) {
            tally.unreadable(partition + ", offset " + record.offset(), String.valueOf(e.getMessage()));
            bookmark.readUntil(partition, record.offset() + 1);
            return;
        }
        long roundMs = Duration.between(decision.getRoundStart(), decision.getRoundEnd())
                .toMillis();
        long chargingMs =
                Math.max(roundMs, Math.round(1000 * Objects.requireNonNullElse(decision.getChargingTime(), 0.0)));
        bookmark.saw(roundMs, Schedule.startAt(decision) + chargingMs - record.timestamp());
        stops.saw(decision.getAccessPointId());
        Pending pending = new Pending(decision, record.timestamp(), bookmark.hold(partition, record.offset()));
        long lateMs = System.currentTimeMillis() - pending.staleAfter();
        if (lateMs > 0) {
            tally.stale(outlet.template().topicOf(decision.getAccessPointId()), lateMs);
            pending.done().run();
        } else if (assembler.add(pending)) {
            telemetryNeededFrom = Math.min(telemetryNeededFrom, record.timestamp());
        }
    }

    private void takeTelemetry(ConsumerRecord<byte[], byte[]> record) {
        try {
            RewardTelemetry round = telemetry.read(record.value());
            if (Decided.staleAfter(round.getRoundStart(), round.getRoundEnd()) >= System.currentTimeMillis()) {
                assembler.add(round);
            }
        } catch (UnreadableRecordException e) {
            LOG.debug("A decision that needs this telemetry will be counted as unreadable", e);
        }
    }
}
