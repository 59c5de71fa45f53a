package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.records.Limits;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.RejectedFeedback;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchesTest {
    private static final RecordWriter<FeedbackBatch> AVRO = Codecs.defaults().writer(FeedbackBatch.class, "");
    private static final String BAND = """
            {"utilityWeight":0.04,"sensingRate":5e4,"sensingEnergyPerBit":3e-12,"rewardEnergyPerBit":4e-12,
             "cpuFrequency":5e8,"energyPerCycle":6e-14}""";

    private final OnePartition partition = new OnePartition();

    BatchesTest() {
        partition.profile("band", BAND);
    }

    @Test
    void anyMixOfBatchesAndSingleReportsGivesTheSameDecisions() {
        OnePartition singles = new OnePartition();
        Random random = new Random(1);
        for (long at = 100; at < 20_000; at += 500) {
            long time = T0 + at;
            List<SensorFeedback> reports = random.ints(random.nextInt(9), 0, 20)
                    .mapToObj(sensor -> Fixtures.feedback("ap", "s\u00e9" + sensor, time, null))
                    .toList();
            reports.forEach(report -> report.setChannelGain(random.nextDouble(-1e-4, 2e-3)));
            FeedbackBatch batch = new FeedbackBatch(
                    "ap",
                    Instant.ofEpochMilli(time),
                    null,
                    reports.stream().map(Fixtures::inBatch).toList());
            reports.forEach(report -> singles.send(report, time - T0));
            switch (random.nextInt(3)) {
                case 0 -> partition.send(AVRO.write(batch), at);
                case 1 -> partition.send(RecordWriter.json().write(batch), at);
                default -> reports.forEach(report -> partition.send(report, time - T0));
            }
        }
        singles.tick(30_000);
        partition.tick(30_000);

        assertThat(partition.decisions()).hasSize(10).isEqualTo(singles.decisions());
        assertThat(partition.rejected.stream().map(RejectedFeedback::getDetail))
                .isNotEmpty()
                .containsExactlyElementsOf(singles.rejected.stream()
                        .map(RejectedFeedback::getDetail)
                        .toList());
    }

    @Test
    void aBadReportIsRejectedAloneWithItsIndexItsIdAndItsOwnText() {
        String mistyped = "{\"channelGainDb\":[1],\"profile\":\"band\",\"sensorId\":\"b\"}";
        send(
                100,
                true,
                report("a"),
                mistyped,
                "\"c\"",
                report("d").replace("band", "ring"),
                report("e").replace("{", "{\"timestamp\":5,"),
                report("f"));

        assertThat(partition.last().getSensors()).isEqualTo(2);
        assertThat(partition.last().getClosedBy()).isEqualTo(ClosedBy.COMPLETE);
        assertThat(partition.rejected)
                .extracting(RejectedFeedback::getIndex, RejectedFeedback::getSensorId)
                .containsExactly(tuple(1, "b"), tuple(2, null), tuple(3, "d"), tuple(4, "e"));
        assertThat(partition.rejected.stream()
                        .limit(2)
                        .map(one -> new String(one.getOriginal().array(), UTF_8)))
                .containsExactly(mistyped, "\"c\"");
        assertThat(partition.rejected.get(3).getDetail()).startsWith("timestamp differs from the batch's");
    }

    @Test
    void theIndexTravelsInTheFirstVersionOfARejection() {
        send(100, false, report("a"), "{\"sensorId\":\"b\"}");
        byte[] value = partition.written.stream()
                .filter(record -> record.topic().equals(Fixtures.TOPICS.rejected()))
                .findFirst()
                .orElseThrow()
                .value();

        assertThat(Codecs.defaults()
                        .reader(io.wpcs.schemas.RejectedFeedback.class)
                        .read(value)
                        .getDetail())
                .startsWith("sensor \"b\": reports[1]: channelGain is missing");
        assertThat(Codecs.defaults().reader(RejectedFeedback.class).read(value)).isEqualTo(partition.rejected.get(0));
    }

    @Test
    void anEmptyBatchCanCompleteARoundAndEachReportAfterItIsLate() {
        send(50, true);
        send(100, false, report("a"));
        assertThat(partition.decided).isEmpty();
        send(200, true);
        send(300, true, report("b"), report("c"));

        assertThat(partition.decided).hasSize(1);
        assertThat(partition.rejected)
                .extracting(RejectedFeedback::getReason, RejectedFeedback::getSensorId)
                .containsExactly(tuple(RejectionReason.LATE, "b"), tuple(RejectionReason.LATE, "c"));
        assertThat(partition.rejected.get(0).getDetail()).contains("a batch was marked complete");
    }

    @Test
    void anAccessPointThatIgnoresExpectedSensorsIgnoresCompleteToo() {
        partition.settings("ap", "{\"ignoreExpectedSensors\":true}");
        send(100, true, report("a"));
        partition.tick(3000);

        assertThat(partition.last().getClosedBy()).isEqualTo(ClosedBy.DEADLINE);
    }

    @Test
    void aRestartJudgesNoReportOfABatchAnewThoughLimitsAndProfilesHaveChanged() {
        send(100, false, report("long-id"), report("b").replace("band", "ring"), report("c"));
        partition.profile("ring", BAND);
        partition.restart(Fixtures.rules(RoundRules.DEFAULT.stateRetentionMs(), new Limits(1000, 3, 1, 2, 7, 2)));
        partition.restart();
        partition.tick(3000);

        assertThat(partition.rejected).extracting(RejectedFeedback::getIndex).containsExactly(1);
        assertThat(partition.last().getSensors()).isEqualTo(2);
        assertThat(partition.state.keySet()).noneMatch(key -> key.contains("batch"));
    }

    @Test
    void reportsWhoseProfileIsGoneAfterARestartAreRejectedOnce() {
        partition.profile("ring", BAND);
        send(100, false, "{}", report("b").replace("band", "ring"), report("c"));
        partition.profile("ring", null);
        partition.restart();
        partition.restart();
        partition.tick(3000);

        assertThat(partition.rejected).extracting(RejectedFeedback::getIndex).containsExactly(0, 1);
        assertThat(partition.last().getSensors()).isEqualTo(1);
    }

    @Test
    void theLargestBatchIsTakenAndOneMoreReportRefusesItWhole() {
        send(100, true, reports(BatchReader.MAX_REPORTS));
        send(2100, true, reports(BatchReader.MAX_REPORTS + 1));
        send(2100, true, reports(2 * BatchReader.MAX_REPORTS));

        assertThat(partition.decided).singleElement().matches(round -> round.getSensors() == BatchReader.MAX_REPORTS);
        assertThat(partition.rejected)
                .hasSize(2)
                .allMatch(one -> one.getIndex() == null && one.getReason() == RejectionReason.OVER_LIMIT);
        assertThat(partition.rejected.get(0).getDetail()).contains("10001 reports");
        assertThat(partition.rejected.get(1).getDetail()).contains("a batch may have 1000000");
    }

    @Test
    void aSingleReportKeepsItsOwnFieldsAndItsOwnLimit() {
        String own = "{\"reports\":[%s],\"complete\":true,\"accessPointId\":\"ap\",\"timestamp\":" + T0 + ","
                + report("a").substring(1);
        partition.send(own.formatted("1").getBytes(UTF_8), 100);
        partition.send(own.formatted("1,".repeat(9000) + "1").getBytes(UTF_8), 100);

        assertThat(partition.openRounds()).isEqualTo(1);
        assertThat(partition.rejected)
                .singleElement()
                .matches(one -> one.getDetail().endsWith("maxRecordBytes is 16384"));
    }

    @Test
    void anArrayOfAnySizeIsShownTheBatch() {
        partition.send(List.of(reports(2)).toString().getBytes(UTF_8), 100);
        partition.send(List.of(reports(2000)).toString().getBytes(UTF_8), 100);

        assertThat(partition.rejected)
                .hasSize(2)
                .allMatch(one -> one.getDetail().contains("send a batch: {\"accessPointId\""));
    }

    private static String[] reports(int count) {
        return IntStream.range(0, count)
                .mapToObj(sensor -> report("w" + sensor))
                .toArray(String[]::new);
    }

    private static String report(String sensorId) {
        return "{\"sensorId\":\"" + sensorId + "\",\"profile\":\"band\",\"channelGainDb\":-31.5}";
    }

    private void send(long at, boolean complete, String... reports) {
        partition.send(
                "{\"reports\":[%s],\"accessPointId\":\"ap\",\"timestamp\":%d,\"complete\":%s}"
                        .formatted(String.join(", ", reports), T0 + at, complete)
                        .getBytes(UTF_8),
                at);
    }
}
