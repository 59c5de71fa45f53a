package io.wpcs.app.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.testing.Run;
import io.wpcs.files.profile.ProfileFiles;
import io.wpcs.load.feed.Hardware;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileCommandTest {
    private static final Path EXAMPLES = Path.of("../../examples");
    private static final Path WATCH = EXAMPLES.resolve("profiles/watch.json");

    private final TestKafka kafka = TestKafka.shared();
    private final Topics topics = new Topics(TestKafka.uniquePrefix());

    @TempDir
    Path folder;

    private Run profile(Object... arguments) {
        Stream<Object> cluster = Stream.of(
                "--bootstrap-servers",
                kafka.bootstrapServers(),
                "--set=topicPrefix=" + topics.prefix(),
                "--set=partitions=1");
        return Run.of(Stream.of(Stream.<Object>of("profile"), Stream.of(arguments), cluster)
                .flatMap(part -> part)
                .toArray());
    }

    private static DeviceProfile parse(String json) {
        return Codecs.defaults().reader(DeviceProfile.class).read(json.getBytes(UTF_8));
    }

    @Test
    void theExamplesAreTheHardwarePresetsProfiles() {
        assertThat(ProfileFiles.read(List.of(EXAMPLES.resolve("profiles")), null)
                        .values())
                .map(SettingsRecords::of)
                .containsExactlyElementsOf(
                        Hardware.PROFILES.stream().map(SettingsRecords::of).toList());
        Run curve = Run.of("profile", "set", "watch", EXAMPLES.resolve("curve.csv"), "--dry-run", "--format=json");
        assertThat(parse(curve.result()).getHarvester())
                .isEqualTo(SettingsRecords.of(Hardware.WATCH).getHarvester());
    }

    @Test
    void setKeepsWhatItDoesNotNameAndGetsJsonGoesBackIn() throws IOException {
        profile("set", "watch", WATCH, "radio_power=0.002").result();
        profile("set", "watch", "maxTransmitPower=1e-3", "utilityWeight=").result();
        Path saved = Files.writeString(
                folder.resolve("saved"),
                profile("get", "watch", "--format=json").result());
        DeviceProfile expected = DeviceProfile.newBuilder(SettingsRecords.of(Hardware.WATCH))
                .setRadioPower(0.002)
                .setMaxTransmitPower(1e-3)
                .setUtilityWeight(null)
                .build();

        assertThat(parse(Files.readString(saved))).isEqualTo(expected);
        assertThat(profile("set", "copy", saved).result())
                .containsPattern("utilityWeight +not set: each report must give it")
                .containsPattern("-9 +44\n");
        profile("unset", "watch", "harvester").result();
        assertThat(profile("list").result()).containsPattern("\ncopy .* 8 points from -12 dBm\nwatch .* 0.002 +none\n");
        assertThat(profile("set", "watch", "radioPower=1", "--replace", "--format=json")
                        .result()
                        .strip())
                .isEqualTo("{\"name\":\"watch\",\"radioPower\":1.0}");
        profile("remove", "watch").result();
        expected.setName("copy");
        assertThat(profile("list", "--format=json").result().lines().map(ProfileCommandTest::parse))
                .containsExactly(expected);
        assertThat(profile("get", "Copy").refusal()).contains("no profile 'Copy'; did you mean 'copy'?");
        assertThat(profile("remove", "watch").refusal()).contains("no profile 'watch'");
    }

    @Test
    void aBadRecordIsReportedAndTheLastGoodOneIsBuiltOn() {
        profile("set", "tag", "radioPower=0.5").result();
        kafka.send(topics.profiles(), "tag", "{\"radioPower\":-1}".getBytes(UTF_8));

        assertThat(profile("list").err()).contains("radioPower is -1", "tag");
        assertThat(profile("set", "\"tag\"", "radioPower=1").refusal()).contains("nothing was written", "in quotes");
        assertThat(parse(profile("set", "tag", "utilityScale=2", "--format=json")
                                .result())
                        .getRadioPower())
                .isEqualTo(0.5);
        assertThat(kafka.read(topics.profiles())).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            radioPowr=1 | | did you mean radioPower?
            radioPower=-1 | | radioPower is -1
            radioPower=2mW | | must be a number in SI units
            radioPower | | write radioPower=VALUE
            channelGain=0.1 | | belongs in each report
            harvester=[] | | harvester has 0 points
            harvester=none.csv | | none.csv: no such file
            FILE | {"harvester": [{"inputDbm": -9, "efficiency": 44}]} | line 1, column 16: efficiency is 44.0
            FILE | {"harvester": [{"inputDbm": -9}]} | needs both inputDbm and efficiency
            FILE | {"radioPower": 1, "radio_power": 2} | radioPower is given twice
            FILE | {"a": {}, "b": {}} | holds no profile 'tag', only [a, b]
            FILE | {"radioPower": 1} {"radioPower": 2} | each needs a name
            FILE | {} | holds no profile
            """)
    void badArgumentsAreRefusedBeforeKafkaIsNeeded(String argument, String json, String message) throws IOException {
        Object source = json == null ? argument : Files.writeString(folder.resolve("p.json"), json);

        assertThat(Run.of("profile", "set", "tag", source).refusal()).contains(message);
    }
}
