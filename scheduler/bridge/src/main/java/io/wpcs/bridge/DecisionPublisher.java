package io.wpcs.bridge;

import io.wpcs.bridge.BridgeConfig.Outlet;
import io.wpcs.bridge.mqtt.MqttPublisher;
import io.wpcs.cluster.Decided;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.v3.AllocationDecision;
import java.time.Duration;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** From the decisions topic to MQTT: each committed record at least once while it is fresh, and never after. */
final class DecisionPublisher implements RetryLoop.Task {
    private static final Logger LOG = LoggerFactory.getLogger(DecisionPublisher.class);

    private final BridgeConfig config;
    private final Outlet outlet;
    private final KafkaWatch kafka;
    private final BridgeMetrics tally;
    private final String id;
    private final Bookmark bookmark;
    private final RecordReader<AllocationDecision> decisions;
    private final RecordWriter<AllocationDecision> json = RecordWriter.json();

    DecisionPublisher(BridgeConfig config, Outlet outlet, KafkaWatch kafka, BridgeMetrics tally) {
        this.config = config;
        this.outlet = outlet;
        this.kafka = kafka;
        this.tally = tally;
        id = config.id() + ".decisions";
        bookmark = new Bookmark(
                config.cluster(), id, config.rules().defaults().grid().lengthMs());
        decisions = config.codecs().reader(AllocationDecision.class);
    }

    @Override
    public void run(RetryLoop loop) throws InterruptedException {
        try (MqttPublisher mqtt = new MqttPublisher(outlet.broker(), id, tally)) {
            mqtt.connect();
            if (!kafka.await(loop)) {
                return;
            }
            Admin admin = config.cluster().connect();
            try (TopicReader reader = TopicReader.open(config.cluster(), ReadMode.LIVE)) {
                relay(loop, admin, reader, mqtt);
            } finally {
                admin.close(Duration.ZERO);
            }
        }
    }

    private void relay(RetryLoop loop, Admin admin, TopicReader reader, MqttPublisher mqtt)
            throws InterruptedException {
        String topic = config.topics().decisions();
        reader.followFrom(bookmark.start(admin, reader, reader.partitionsOf(topic)));
        LOG.info("Publishing decisions to {} at {}", outlet.template().text(), outlet.broker());
        loop.working();
        while (!loop.isStopping()) {
            reader.follow(reader.partitionsOf(topic));
            ConsumerRecords<byte[], byte[]> records = reader.poll();
            for (ConsumerRecord<byte[], byte[]> record : records) {
                publish(record, mqtt);
            }
            mqtt.flush();
            bookmark.advance(records.nextOffsets());
            bookmark.saveSoon(admin);
        }
        bookmark.saveNow(admin);
    }

    private void publish(ConsumerRecord<byte[], byte[]> record, MqttPublisher mqtt) throws InterruptedException {
        AllocationDecision decision;
        try {
            decision = decisions.read(record.value());
        } catch (UnreadableRecordException e) {
            tally.unreadable(
                    record.topic() + "-" + record.partition() + ", offset " + record.offset(),
                    String.valueOf(e.getMessage()));
            return;
        }
        bookmark.sawRound(Duration.between(decision.getRoundStart(), decision.getRoundEnd())
                .toMillis());
        String topic = outlet.template().topicOf(decision.getAccessPointId());
        long staleAfter = Decided.staleAfter(decision.getRoundStart(), decision.getRoundEnd());
        mqtt.publish(topic, () -> json.write(decision), staleAfter);
    }
}
