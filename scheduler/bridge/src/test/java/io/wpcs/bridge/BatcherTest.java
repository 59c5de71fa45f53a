package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.bridge.mapping.Translation.Report;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatcherTest {
    private static final long NOW = 1_750_000_000_000L;

    private final FeedbackDecoder decoder = new FeedbackDecoder(RoundRules.DEFAULT, Codecs.defaults());

    @Test
    void joinsAnAccessPointsReportsOfOneTimestampAndKeepsTheirOrder() {
        List<Report> records = Batcher.join(List.of(
                report("a\\\"", "1", 0),
                report("b", "2", 0),
                report("a\\\"", "3", 0),
                report("a\\\"", "4", 1),
                report("a\\\"", "5", 0)));

        assertThat(records)
                .map(this::sensors)
                .containsExactly(List.of("1", "3"), List.of("4"), List.of("5"), List.of("2"));
    }

    @Test
    void splitsAScanThatIsTooLargeForOneBatch() {
        List<String> ids = IntStream.range(0, 20_000).mapToObj(String::valueOf).toList();
        List<Report> records =
                Batcher.join(ids.stream().map(id -> report("a", id, 0)).toList());

        assertThat(records).hasSizeBetween(2, 20).flatMap(this::sensors).isEqualTo(ids);
    }

    /** Its time has more digits than the batch's. */
    private static Report report(String quotedId, String sensorId, long afterMs) {
        String json = "{\"accessPointId\":\"%s\",\"sensorId\":%s,\"timestamp\":\"%s\",\"channelGainDb\":-30}"
                .formatted(
                        quotedId, sensorId, Instant.ofEpochMilli(NOW + afterMs).plusNanos(5));
        return new Report(quotedId.replace("\\", ""), NOW + afterMs, json.getBytes(UTF_8));
    }

    private List<String> sensors(Report record) {
        Event.Feedback feedback = (Event.Feedback) decoder.decode(new RawRecord(0, NOW, null, record.json()));
        return feedback.valid().mapToObj(feedback.reports()::sensorId).toList();
    }
}
