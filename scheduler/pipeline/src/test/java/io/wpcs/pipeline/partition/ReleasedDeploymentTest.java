package io.wpcs.pipeline.partition;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.CommitNote;
import io.wpcs.cluster.Position;
import io.wpcs.pipeline.state.Snapshot;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * released/v2/topics.txt has a line for each record that commit bda39c7 left: topic, partition, offset, log time, key and
 * value. It had decided a round with slots, held another open, rejected a report, and then gone from one partition to two.
 * Never change it: add a folder for a new release.
 */
class ReleasedDeploymentTest {
    private static final Origin ORIGIN = new Origin("XuZbk3ZER7OAFwlWAo2ajg", 2, "wpcs.scheduler");
    private static final String SECOND_REPORT = """
            {"accessPointId": "dock", "sensorId": "w8", "timestamp": 1767225602000, "channelGainDb": -35}""";

    @Test
    void theOpenRoundIsDecidedWarmFromTheStateAlone() throws IOException {
        SharedStages stages = Fixtures.stages(RoundRules.DEFAULT, Codecs.defaults());
        PartitionOwner owner = new PartitionOwner(stages, 1, ORIGIN, state(1), 1, new HeapShare(1 << 30));
        RawRecord forwarded = records("feedback", 1).get(0);
        RawRecord second = new RawRecord(1, forwarded.logTime(), null, SECOND_REPORT.getBytes(UTF_8));

        owner.accept(Stream.of(forwarded, second)
                .map(FeedbackDecoder.lenient(Codecs.defaults())::decode)
                .toList());
        assertThat(owner.takeOutput(100).decided())
                .as("held for the old partition")
                .isEmpty();
        owner.advanceTo(forwarded.logTime() + 60_000);
        RewardTelemetry round = owner.takeOutput(100).decided().get(0);

        assertThat(round.getRoundStart().toEpochMilli()).isEqualTo(Fixtures.T0 + 2000);
        assertThat(round.getSensors()).isEqualTo(2);
        assertThat(round.getWarmStart()).isTrue();
        assertThat(round.getSettings().getFadeMarginDb()).isEqualTo(2);
        assertThat(round.getProfiles())
                .singleElement()
                .satisfies(band -> assertThat(band.getHarvester()).hasSize(10));
    }

    @Test
    void theOldPartitionKeepsItsPositionAndItsRejection() throws IOException {
        Snapshot snapshot = state(0).snapshot(ORIGIN, 4);

        assertThat(snapshot.checkpoint().position()).isEqualTo(new Position(2, 4));
        assertThat(snapshot.rejectedRuns()).isEqualTo(Map.of(3L, List.of(3L)));
        assertThat(snapshot.profiles()).containsOnlyKeys("band");
    }

    @Test
    void theSameInputGivesRecordsInTheSameSchemas() throws IOException {
        OnePartition again = new OnePartition();
        again.settings("dock", new String(records("access-points", 0).get(0).value(), UTF_8));
        again.profile("band", state(0).snapshot(ORIGIN, 4).profiles().get("band"));
        records("feedback", 0).forEach(record -> again.send(record.value(), record.logTime() - Fixtures.T0));

        for (String topic : List.of("decisions", "telemetry", "rejected")) {
            assertThat(again.written)
                    .filteredOn(record -> record.topic().equals("wpcs." + topic))
                    .singleElement()
                    .extracting(record -> Arrays.copyOf(record.value(), 10))
                    .isEqualTo(Arrays.copyOf(records(topic, 0).get(0).value(), 10));
        }
    }

    @Test
    void theCommitsNoteIsRead() throws IOException {
        assertThat(CommitNote.fromCommit(released("commit-metadata.txt").strip()))
                .contains(new CommitNote(
                        4, 0, "aefaee7a", null, Map.of("energyPrice", "0.5", "idleTimeoutMs", "600000")));
    }

    private static StoredState state(int partition) throws IOException {
        StoredState state = new StoredState();
        records("state", partition).forEach(record -> state.add(record.key(), record.value()));
        return state;
    }

    private static List<RawRecord> records(String topic, int partition) throws IOException {
        HexFormat hex = HexFormat.of();
        return released("topics.txt")
                .lines()
                .filter(line -> line.startsWith(topic + " " + partition + " "))
                .map(line -> line.split(" "))
                .map(cells -> new RawRecord(
                        Long.parseLong(cells[2]),
                        Long.parseLong(cells[3]),
                        hex.parseHex(cells[4]),
                        hex.parseHex(cells[5])))
                .toList();
    }

    private static String released(String name) throws IOException {
        try (InputStream in = ReleasedDeploymentTest.class.getResourceAsStream("/released/v2/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
