package io.wpcs.app.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.schemas.AccessPointSettings;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.Topics;
import io.wpcs.testing.TestKafka;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadCommandTest {
    private final TestKafka kafka = TestKafka.shared();
    private final Topics topics = new Topics(TestKafka.uniquePrefix());

    private Load load(String options) {
        return Load.run(
                options, "--bootstrap-servers", kafka.bootstrapServers(), "--set", "topicPrefix=" + topics.prefix());
    }

    @Test
    void withNoSchedulerItCreatesTheTopicsSendsAndSaysSo() {
        Load load = load("--access-points 3 --sensors 4 --rounds 5 --speed max");

        assertThat(load.exitCode()).as(load.err()).isZero();
        assertThat(load.out()).contains("60 events", "No scheduler answered").doesNotContain("Latency");
        assertThat(kafka.read(topics.feedback())).hasSize(60).allSatisfy(record -> {
            SensorFeedback event =
                    Codecs.defaults().reader(SensorFeedback.class).read(record.value());
            assertThat(new String(record.key(), UTF_8)).isEqualTo(event.getAccessPointId());
            assertThat(event.getTimestamp().toEpochMilli()).isLessThan(record.timestamp());
            assertThat(event.getExpectedSensors()).isEqualTo(4);
        });
    }

    @Test
    void inRealTimeNoEventIsSentBeforeItsTimestamp() {
        assertThat(load("--access-points 2 --sensors 5 --rounds 3 --set roundLengthMs=100")
                        .exitCode())
                .isZero();

        assertThat(kafka.read(topics.feedback())).hasSize(30).allSatisfy(record -> {
            SensorFeedback event =
                    Codecs.defaults().reader(SensorFeedback.class).read(record.value());
            assertThat(event.getTimestamp().toEpochMilli()).isLessThanOrEqualTo(record.timestamp());
        });
    }

    @Test
    void aCityAnnouncesItsStaggeredRoundsOnceAndKeepsAnOperatorsSettings() {
        TopicSetup.of(Cluster.at(kafka.bootstrapServers()), topics).ensure();
        kafka.send(topics.accessPoints(), "a-cell-0-1", "{\"policy\":\"fixed-ratio\"}".getBytes(UTF_8));

        load("--preset city --access-points 2 --rounds 1 --speed max --id-prefix a-");
        load("--preset city --access-points 2 --rounds 1 --speed max --id-prefix a-");

        assertThat(kafka.read(topics.accessPoints()))
                .map(record ->
                        Codecs.defaults().reader(AccessPointSettings.class).read(record.value()))
                .extracting(AccessPointSettings::getPolicy, AccessPointSettings::getRoundOffsetMs)
                .containsExactly(tuple("fixed-ratio", null), tuple(null, 0L), tuple("fixed-ratio", 1000L));
    }

    @Test
    void aRecordThatKafkaRefusesFailsTheLoad() {
        Load load = load("--rounds 1 --speed max --set kafka.max.request.size=20");

        assertThat(load.exitCode()).isEqualTo(1);
        assertThat(load.err())
                .contains("did not take the load", "max.request.size")
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sensors 0 | sensors must be at least 1
            --rounds -1 | rounds must be at least 1
            --speed 0.5 | --speed must be max or a number of at least 1
            --speed max | needs --rounds
            --speed max --rounds 9000000000 | before the year 2000
            --loss 5 | 0.01 is 1%
            --noise-power -1 | noisePower
            --rssi-column 4 | --rssi-column needs --trace
            """)
    void badOptionsAreRefusedByName(String options, String message) {
        Load load = load(options);

        assertThat(load.err()).contains(message);
        assertThat(load.exitCode()).isEqualTo(2);
    }
}
