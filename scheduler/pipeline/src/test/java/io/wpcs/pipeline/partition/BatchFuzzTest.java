package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Ids;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Reports;
import io.wpcs.planner.SensorField;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.OutputRecords;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.BatchReport;
import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.SensorFeedback;
import io.wpcs.testing.Fuzz;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;

/** Damaged and extreme batches in every format, in a process with a small heap. */
class BatchFuzzTest {
    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "[",
            "]",
            ",",
            "\"",
            "null",
            "{},",
            "\"reports\":[",
            "\"sensorId\":",
            "1e999",
            "\u007f\u007f\u007f",
            "\0",
            "\2");
    private static final Schema FOREIGN = new Schema.Parser().parse("""
            {"type":"record","name":"Scan","fields":[{"name":"accessPointId","type":"string"},{"name":"timestamp","type":"long"},
             {"name":"reports","type":{"type":"array","items":{"type":"record","name":"Tag","fields":[
              {"name":"sensorId","type":"string"},{"name":"channelGainDb","type":"float"}]}}}]}""");
    private static final Codecs CODECS = Codecs.defaults().withWriterSchemas(List.of(FOREIGN));
    private static final FeedbackDecoder DECODER = new FeedbackDecoder(RoundRules.DEFAULT, CODECS);
    private static final BatchReader BATCHES = CODECS.batchReader();
    private static final RecordWriter<FeedbackBatch> AVRO = CODECS.writer(FeedbackBatch.class, "");
    private static final RecordWriter<SensorFeedback> SINGLES = CODECS.writer(SensorFeedback.class, "");

    @Test
    void eachReportIsJudgedAsItWouldBeAloneAndNoValueFillsTheHeap() throws IOException, InterruptedException {
        Process fuzzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-Dwpcs.fuzz.seconds=" + Long.getLong("wpcs.fuzz.seconds", 0),
                        "-cp",
                        System.getProperty("java.class.path"),
                        BatchFuzzTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(fuzzer.getInputStream().readAllBytes(), UTF_8);

        assertThat(fuzzer.waitFor()).as(output).isZero();
    }

    public static void main(String[] args) throws IOException {
        String head = "{\"accessPointId\":\"ap\",\"timestamp\":" + T0 + ",\"reports\":[";
        for (String item : List.of("{}", "0", "[]", "{\"x\":1}")) {
            assertThat(check((head + (item + ",").repeat(9999) + item + "]}").getBytes(UTF_8)))
                    .isEqualTo(10_000);
            assertThat(check((head + (item + ",").repeat(999_000 / (item.length() + 1)) + item + "]}").getBytes(UTF_8)))
                    .isZero();
        }
        assertThat(check((head + "[".repeat(999_000)).getBytes(UTF_8))).isZero();
        SplittableRandom first = new SplittableRandom(1);
        assertThat(check(AVRO.write(batch(first, 10_000)))).isEqualTo(10_000);
        assertThat(check(AVRO.write(batch(first, 10_001)))).isZero();
        assertThat(check(foreign(first, 10_000))).isEqualTo(10_000);
        assertThat(check(foreign(first, 100_000))).isZero();
        Fuzz.cases(6000, random -> {
            int size = random.nextInt(6);
            byte[] sound = switch (random.nextInt(3)) {
                case 0 -> AVRO.write(batch(random, size));
                case 1 -> RecordWriter.json().write(batch(random, size));
                default -> foreign(random, size);
            };
            assertThat(check(sound)).isEqualTo(size);
            check(Fuzz.damage(random, sound, PIECES));
        });
    }

    /** Holds the decoder to the plain reader, report by report, and returns their number; 0 if the value is refused. */
    private static int check(byte[] value) {
        if (!(decode(value) instanceof Event.Feedback feedback) || feedback.batch() == null) {
            return 0;
        }
        List<BatchReader.Entry> entries = BATCHES.read(value).orElseThrow().reports();
        assertThat(feedback.size()).isEqualTo(entries.size());
        for (int index = 0; index < entries.size(); index++) {
            BatchReader.Entry entry = entries.get(index);
            Event alone = entry.report() == null ? null : decode(SINGLES.write(entry.report()));
            if (feedback.fault(index) == null) {
                assertThat(contents(feedback.reports(), index))
                        .isEqualTo(contents(((Event.Feedback) alone).reports(), 0));
            } else if (alone == null || Ids.isText(entry.sensorId())) {
                // Avro cannot carry a broken id to the comparison.
                String expected = alone == null ? entry.fault().getMessage() : ((Event.Refusal) alone).detail();
                assertThat(feedback.fault(index).detail()).isEqualTo(expected);
                assertThat(OutputRecords.rejection(feedback.refuse(index, feedback.fault(index)), 0)
                                .getIndex())
                        .isEqualTo(index);
            }
        }
        return entries.size();
    }

    private static String contents(Reports reports, int index) {
        Report report = reports.get(index).detached();
        ReportTable table = new ReportTable(1);
        table.put(report, null);
        double[] values = new double[SensorField.ALL.size()];
        table.read(0, values);
        return String.join(" ", table.sensorId(0), report.profileName(AppliedSettings.DEFAULT), Arrays.toString(values))
                + table.timestamp(0) + " " + reports.expectedSensors(index);
    }

    private static Event decode(byte[] value) {
        return DECODER.decode(new RawRecord(0, T0, null, value));
    }

    private static FeedbackBatch batch(SplittableRandom random, int size) {
        List<BatchReport> reports = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            BatchReport report = random.nextBoolean()
                    ? new BatchReport()
                    : Fixtures.inBatch(Fixtures.feedback("", "", 0, random.nextInt(9)));
            report.setSensorId(Fuzz.pick(random, List.of("w", "w\u00e9", "\uD83D\uDE00")) + i);
            report.setProfile(random.nextBoolean() ? null : Fuzz.pick(random, List.of("band", "b\u00e4nd", "")));
            report.setChannelGainDb(random.nextInt(9) == 0 ? null : random.nextDouble(-60, 5));
            report.setDeliveredBits(random.nextBoolean() ? null : random.nextDouble(-1, 9));
            reports.add(report);
        }
        return new FeedbackBatch("ap", Instant.ofEpochMilli(T0), random.nextBoolean(), reports);
    }

    private static byte[] foreign(SplittableRandom random, int size) throws IOException {
        GenericData.Record tag = new GenericRecordBuilder(
                        FOREIGN.getField("reports").schema().getElementType())
                .set("sensorId", "w")
                .set("channelGainDb", (float) random.nextDouble(-60, 5))
                .build();
        GenericData.Record scan = new GenericRecordBuilder(FOREIGN)
                .set("accessPointId", "ap")
                .set("timestamp", T0)
                .set("reports", Collections.nCopies(size, tag))
                .build();
        return new BinaryMessageEncoder<>(GenericData.get(), FOREIGN)
                .encode(scan)
                .array();
    }
}
