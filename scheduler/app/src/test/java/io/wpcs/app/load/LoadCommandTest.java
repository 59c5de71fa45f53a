package io.wpcs.app.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AccessPointSettings;
import io.wpcs.schemas.v3.SensorFeedback;
import io.wpcs.testing.TestKafka;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
    void realDevicesStoreWhatIsMissingAndKeepWhatTheUserStored() {
        TopicSetup.of(Cluster.at(kafka.bootstrapServers()), topics).ensure();
        kafka.send(topics.profiles(), "band", "{\"radioPower\":1}".getBytes(UTF_8));
        kafka.send(topics.accessPoints(), "zone-0-0", "{\"powerBudget\":1,\"beams\":2}".getBytes(UTF_8));

        load("--preset hardware --access-points 2 --rounds 1 --speed max --set beams=4");

        assertThat(kafka.read(topics.profiles()))
                .map(record -> new String(record.key(), UTF_8))
                .containsExactly("band", "watch");
        assertThat(kafka.read(topics.accessPoints()))
                .map(record ->
                        Codecs.defaults().reader(AccessPointSettings.class).read(record.value()))
                .extracting(
                        AccessPointSettings::getPowerBudget,
                        AccessPointSettings::getBeams,
                        AccessPointSettings::getNoisePower)
                .containsExactly(tuple(1.0, 2, null), tuple(1.0, 4, 4e-16), tuple(3.0, 4, 4e-16));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--duplicates 0", "--no-expected-sensors"})
    void atFullSpeedTheBrokerAppendsEachRoundAtOneInstant(String option) {
        load("--access-points 20 --sensors 30 --rounds 10 --speed max --set kafka.batch.size=10000 " + option);

        Map<String, List<Long>> appended = kafka.read(topics.feedback()).stream()
                .collect(groupingBy(
                        record -> {
                            SensorFeedback event = Codecs.defaults()
                                    .reader(SensorFeedback.class)
                                    .read(record.value());
                            return event.getAccessPointId() + " "
                                    + event.getTimestamp().toEpochMilli() / 2000;
                        },
                        mapping(record -> record.timestamp(), toList())));
        assertThat(appended.values())
                .hasSize(200)
                .allSatisfy(times -> assertThat(times).hasSize(30).containsOnly(times.get(0)));
    }

    /** The sums are those of version 0.1.0's output. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --preset paper | f604a0dab0147f34aaa93e35e041120f5dc545f47a4bd4d5020a5171ed6da542
            --preset city | 2f923ce18bf49b0ca92b9f0e16f271fe19f53a6a75debd4d8a104de36d614c03
            --preset city --loss 0.1 --duplicates 0.1 --malformed 0.1 --delay-ms 50 --clock-skew-ms 20 \
                | ba0bf48fe3aa7284c5a46fd51c25fdfe303551d565b9f53c8114bb657046dbd5
            """)
    @EnabledOnJre(value = JRE.JAVA_17, disabledReason = "other JDKs draw and print doubles differently")
    void theReleasedPresetsKeepTheirStreams(String options, String sha256) throws NoSuchAlgorithmException {
        String printed = Load.run("--dry-run --access-points 5 --sensors 12 --rounds 6 --seed 3 " + options)
                .out();

        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(printed.getBytes(UTF_8))))
                .isEqualTo(sha256);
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
            --readings bits | --readings needs --preset loop
            --preset loop --speed max --rounds 3 | the speed cannot be max
            --preset loop --set chargingTime=3 | do not fit in roundLengthMs
            """)
    void badOptionsAreRefusedByName(String options, String message) {
        Load load = load(options);

        assertThat(load.err()).contains(message);
        assertThat(load.exitCode()).isEqualTo(2);
    }
}
