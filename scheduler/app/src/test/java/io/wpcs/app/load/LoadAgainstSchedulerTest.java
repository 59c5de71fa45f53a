package io.wpcs.app.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.app.settings.Settings;
import io.wpcs.load.LoadGenerator;
import io.wpcs.load.LoadReport;
import io.wpcs.load.Pace;
import io.wpcs.load.feed.Scenario;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.SensorFeedback;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadAgainstSchedulerTest {
    private static final TestKafka KAFKA = TestKafka.shared();
    private static Settings settings;
    private static Pipeline pipeline;

    /** The long timeout keeps a stall of the test machine from closing a round. */
    private static Settings newSettings() {
        return Settings.defaults()
                .with("bootstrapServers", KAFKA.bootstrapServers())
                .with("topicPrefix", TestKafka.uniquePrefix())
                .with("partitions", 2)
                .with("idleTimeoutMs", 5000);
    }

    @BeforeAll
    static void startScheduler() {
        settings = newSettings();
        pipeline = Pipeline.start(settings.pipelineConfig(), new SimpleMeterRegistry());
        await().atMost(TestKafka.PATIENCE).until(pipeline::ready);
    }

    @AfterAll
    static void stopScheduler() {
        pipeline.close();
    }

    private static Load load(String options, String... more) {
        return Load.run(
                options + " --speed max --set idleTimeoutMs=5000 --bootstrap-servers " + KAFKA.bootstrapServers()
                        + " --set topicPrefix=" + settings.topics().prefix(),
                more);
    }

    @Test
    void everyEventIsUsedAndEveryRoundDecidedAlsoInASecondLoad() {
        String options = "--access-points 3 --sensors 7 --rounds 5 --seed 2";
        Load first = load(options);
        Load second = load(options);

        assertThat(first.out()).contains("105 events in", "15 rounds; 105 events used", "0 rejected", "p99");
        assertThat(second.out()).contains("15 rounds; 105 events used", "0 rejected");
        assertThat(second.err()).contains("ids start with r");
    }

    @Test
    void batchesCarryEveryEventAndOnlyTheMalformedAreRejected() {
        String options = "--batches --access-points 3 --sensors 7 --rounds 5 --id-prefix ";

        assertThat(load(options + "whole-").out()).contains("15 rounds; 105 events used", "0 rejected");
        assertThat(load(options + "bad- --malformed 1").out()).contains("105 rejected", "channelGain is missing");
    }

    @Test
    void aLoadThatGoesBackInTimeIsToldWhy() {
        String options = "--access-points 2 --sensors 3 --id-prefix again- --rounds 50";
        load(options);

        assertThat(load(options).out()).contains("LATE; the first: timestamp is", "its own --id-prefix");
    }

    @Test
    void aCityLosesNoEventToItsStaggeredRounds() {
        Scenario city = new Scenario(Scenario.Preset.CITY, 12, 20, 6, 1, true);

        LoadReport report = new LoadGenerator(Targets.of(settings), city.feed(2000), Pace.FASTEST, "city-", Map.of())
                .measure(() -> true);

        assertThat(report.outcome().decisions()).isEqualTo(72);
        assertThat(report.outcome().used()).isEqualTo(report.sent().events());
        assertThat(report.outcome().served()).isBetween(1L, report.sent().events() - 1);
    }

    @Test
    void realDevicesAreServedInSlotsAndATraceCanNameTheirProfile(@TempDir Path directory) throws IOException {
        Path trace = Files.writeString(directory.resolve("t.csv"), "0.5,a,h,-30\n0.9,b,h,-72\n");

        assertThat(load("--preset hardware --set beams=4 --access-points 1 --sensors 40 --rounds 1")
                        .out())
                .containsPattern("1 rounds; 40 events used, [123]\\d of them served; 0 superseded, 0 rejected");
        assertThat(load("--profile band --set beams=1 --noise-power 4e-16", "--trace", trace.toString())
                        .out())
                .contains("2 events used, 1 of them served");
        assertThat(load("--profile bands", "--trace", trace.toString()).err())
                .contains("no profile 'bands'; did you mean 'band'?");
    }

    @Test
    void wearablesCarryOutTheDecisionsAndReportWhatTheyDelivered() {
        Load load = Load.run(
                "--preset loop --hall 5x5 --access-points 2 --sensors 6 --rounds 24 --readings voltage --set roundLengthMs=250"
                        + " --set leadMs=2000 -b " + KAFKA.bootstrapServers() + " --set topicPrefix="
                        + settings.topics().prefix());

        assertThat(load.out())
                .as(load.err())
                .containsPattern("Delivered +[1-9][\\d,]* bits from [1-9]\\d* of 12 wearables");
        assertThat(load.out()).doesNotContain("INVALID");
        RecordReader<SensorFeedback> reader = settings.codecs().reader(SensorFeedback.class);
        assertThat(KAFKA.read(settings.topics().feedback()))
                .filteredOn(record -> new String(record.key(), UTF_8).startsWith("hall-"))
                .map(record -> reader.read(record.value()))
                .hasSize(288)
                .allMatch(report -> report.getStoreVoltage() != null && report.getStoredEnergy() == null)
                .anyMatch(report -> report.getDeliveredBits() > 0);
    }

    @Test
    void malformedRecordsAreReportedAsRejected() {
        assertThat(load("--access-points 2 --sensors 3 --rounds 2 --malformed 1")
                        .out())
                .contains("12 MALFORMED")
                .doesNotContain("Waiting", "Latency");
    }

    @Test
    void aTraceIsDecidedUnderItsOwnNoisePower(@TempDir Path directory) throws IOException {
        Path trace =
                Files.writeString(directory.resolve("t.csv"), "0.5,a,h,-75\n0.7,a,h,-70\n0.9,b,h,-72\n9,a,h,-71\n");

        assertThat(load("--noise-power 4e-16", "--trace", trace.toString()).out())
                .contains("2 rounds; 3 events used, 3 of them served; 1 superseded, 0 rejected");
    }

    @Test
    void latencyIncludesTheTimeForWhichNoSchedulerRan() throws InterruptedException {
        Settings own = newSettings();
        own.topicSetup().ensure();
        Scenario one = new Scenario(Scenario.Preset.PAPER, 1, 2, 1, 1, true);
        LoadGenerator generator = new LoadGenerator(Targets.of(own), one.feed(2000), Pace.FASTEST);
        CompletableFuture<LoadReport> report =
                CompletableFuture.supplyAsync(() -> generator.measure(() -> true), task -> new Thread(task).start());
        KAFKA.awaitRecords(own.topics().feedback(), 2);
        long absentMs = 500;
        Thread.sleep(absentMs);

        try (Pipeline late = Pipeline.start(own.pipelineConfig(), new SimpleMeterRegistry())) {
            assertThat(report.join().outcome().latencyMs(50)).isGreaterThanOrEqualTo(absentMs);
            assertThat(late.live()).isTrue();
        }
    }
}
