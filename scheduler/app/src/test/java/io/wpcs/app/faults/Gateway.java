package io.wpcs.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;

/**
 * A client beside the load. It notes when each round reaches a read_committed reader, and sends feedback to all
 * partitions in turn, as a gateway with the wrong partitioner would.
 */
final class Gateway implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);
    private static final long SEND_INTERVAL_MS = 50;

    private final int partitions;
    private final List<Arrival> arrivals = new ArrayList<>();
    private final CompletableFuture<Void> running;
    private volatile boolean closed;

    private record Arrival(int partition, long decidedAtMs, long arrivedAtMs) {}

    Gateway(TestKafka kafka, int partitions) {
        this.partitions = partitions;
        this.running = CompletableFuture.allOf(inBackground(() -> watch(kafka)), inBackground(() -> stray(kafka)));
    }

    private static CompletableFuture<Void> inBackground(Runnable task) {
        return CompletableFuture.runAsync(task, job -> {
            Thread thread = new Thread(job, "gateway");
            thread.setDaemon(true);
            thread.start();
        });
    }

    private void watch(TestKafka kafka) {
        RecordReader<RewardTelemetry> reader = Codecs.defaults().reader(RewardTelemetry.class);
        try (var consumer = kafka.consumer(Map.of("fetch.max.wait.ms", 200))) {
            consumer.assign(IntStream.range(0, partitions)
                    .mapToObj(partition -> new TopicPartition(Topics.DEFAULT.telemetry(), partition))
                    .toList());
            while (!closed) {
                consumer.poll(POLL).forEach(record -> arrived(reader.read(record.value())));
            }
        }
    }

    private synchronized void arrived(RewardTelemetry round) {
        arrivals.add(
                new Arrival(round.getPartition(), round.getDecidedAt().toEpochMilli(), System.currentTimeMillis()));
    }

    private void stray(TestKafka kafka) {
        var producer = kafka.producer(Map.of());
        try {
            for (int sent = 0; !closed; sent++) {
                String json = """
                        {"accessPointId": "stray-%d", "sensorId": "s%d", "timestamp": %d, "channelGain": 1e-3,
                         "utilityWeight": 0.04, "sensingRate": 5e4, "sensingEnergyPerBit": 5e-12,
                         "rewardEnergyPerBit": 5e-12, "cpuFrequency": 5e8, "energyPerCycle": 5e-14}
                        """.formatted(sent % 5, sent % 7, System.currentTimeMillis());
                producer.send(
                        TestKafka.record(Topics.DEFAULT.feedback(), sent % partitions, null, json.getBytes(UTF_8)));
                Rig.pause(SEND_INTERVAL_MS);
            }
        } finally {
            producer.close(Duration.ofSeconds(5));
        }
    }

    /** When every feedback partition had delivered a round that was decided after this instant, if they all have. */
    synchronized OptionalLong resumedAfter(long instantMs) {
        Map<Integer, Long> first = new HashMap<>();
        for (int i = arrivals.size() - 1; i >= 0 && arrivals.get(i).arrivedAtMs() >= instantMs; i--) {
            Arrival arrival = arrivals.get(i);
            if (arrival.decidedAtMs() > instantMs) {
                first.put(arrival.partition(), arrival.arrivedAtMs());
            }
        }
        return first.size() == partitions ? OptionalLong.of(Collections.max(first.values())) : OptionalLong.empty();
    }

    @Override
    public void close() {
        closed = true;
        running.join();
    }
}
