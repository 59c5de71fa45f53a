package io.wpcs.pipeline.kafka;

import static io.wpcs.pipeline.kafka.Site.PAST;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.TestKafka;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Settings and profiles are never dropped or reset in silence, whatever happens to their topics. */
@Execution(ExecutionMode.CONCURRENT)
class LostSettingsTest {
    private static final String BAND = """
            {"utilityWeight": %s, "sensingRate": 5e4, "sensingEnergyPerBit": 5e-12, "rewardEnergyPerBit": 5e-12,
             "cpuFrequency": 5e8, "energyPerCycle": 5e-14}""";

    @RegisterExtension
    final Site site = new Site();

    @Test
    void topicsDeletedUnderARunningSchedulerAreReadAnewAndWhatTheyHeldIsKept() {
        site.start();
        site.sendSettings("dock", "{\"powerBudget\":0.002}");
        site.sendSettings("hall", "{\"powerBudget\":0.003}");
        sendProfile(0.04);
        assertThat(site.budgetOf("dock", 0)).isEqualTo(0.002);

        for (String topic : List.of(site.topics.accessPoints(), site.topics.profiles())) {
            site.delete(topic);
            TestKafka.until(() -> site.idOf(topic) != null);
        }
        assertThat(site.warning("access-points was deleted")).contains("'dock', 'hall'");
        assertThat(site.warning("profiles was deleted")).contains("'band'");
        assertThat(weightOfShortReport(1)).isEqualTo(0.04);
        site.sendSettings("dock", "{\"powerBudget\":0.001}");
        sendProfile(0.05);

        assertThat(site.budgetOf("dock", 2)).isEqualTo(0.001);
        assertThat(weightOfShortReport(3)).isEqualTo(0.05);
        assertThat(site.budgetOf("hall", 0)).isEqualTo(0.003);
        assertThat(site.count("wpcs.bad.settings")).isOne();
    }

    @Test
    void afterARestartTheLastDecidedOnesHoldUntilTheyAreRemoved() {
        try (Pipeline first = site.start()) {
            site.sendSettings("dock", "{\"powerBudget\":0.002}");
            sendProfile(0.04);
            site.budgetOf("dock", 0);
        }
        site.delete(site.topics.accessPoints());
        site.delete(site.topics.profiles());

        site.start();

        assertThat(site.budgetOf("dock", 1)).isEqualTo(0.002);
        assertThat(weightOfShortReport(2)).isEqualTo(0.04);
        site.warning("access-points was missing");
        site.warning("access-points has lost its record of 'dock'");
        site.warning("profiles has lost its record of 'band'");

        site.kafka.send(site.topics.accessPoints(), "dock", null);
        assertThat(site.budgetOf("dock", 3)).isEqualTo(0.1);
    }

    @Test
    void deletedRecordsAreReported() {
        String topic = site.topics.accessPoints();
        site.kafka.createTopic(topic, 1, Map.of());
        site.sendSettings("dock", "{\"powerBudget\":0.002}");
        site.admin(admin -> admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(1)))
                .all());
        site.configure(topic, "cleanup.policy", "compact");

        site.start();

        assertThat(site.warning("have been deleted")).contains("before offset 1 of " + topic);
    }

    @Test
    void ofAKeyInSeveralPartitionsTheNewestRecordHoldsAndThatIsSaidOnce() {
        String topic = site.topics.accessPoints();
        site.kafka.createTopic(topic, 6, Map.of("cleanup.policy", "compact"));
        List<String> ids = List.of("hall", "yard", "gate", "dock", "roof", "lab");
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            byte[] key = ids.get(i).getBytes(UTF_8);
            records.add(new ProducerRecord<>(topic, i, PAST, key, "{\"powerBudget\":0.5}".getBytes(UTF_8)));
            records.add(new ProducerRecord<>(topic, 5 - i, PAST + 1, key, "{\"powerBudget\":0.001}".getBytes(UTF_8)));
        }
        site.kafka.send(records);

        site.start();
        ids.forEach(id -> site.sendRound(id, 0));

        assertThat(site.telemetry(6))
                .extracting(round -> round.getSettings().getPowerBudget())
                .containsOnly(0.001);
        assertThat(site.warnings())
                .filteredOn(line -> line.contains("in several partitions"))
                .hasSize(1);
    }

    private void sendProfile(double weight) {
        site.kafka.send(site.topics.profiles(), "band", BAND.formatted(weight).getBytes(UTF_8));
    }

    private double weightOfShortReport(int round) {
        int before = site.telemetry(0).size();
        String report = """
                {"accessPointId": "dock", "sensorId": "w", "timestamp": %d, "profile": "band", "channelGainDb": -30,
                 "expectedSensors": 1}""".formatted(PAST + 2000L * round);
        site.kafka.send(site.topics.feedback(), "dock", report.getBytes(UTF_8));
        return site.telemetry(before + 1).get(before).getProfiles().get(0).getUtilityWeight();
    }
}
