package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.WireFormat;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.DeviceProfile;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProfilesTest {
    /** Those of {@link Fixtures#feedback}, but for the weight. */
    private static final String CONSTANTS = """
            "sensingRate": 5e4, "sensingEnergyPerBit": 3e-12, "rewardEnergyPerBit": 4e-12, "cpuFrequency": 5e8,
            "energyPerCycle": 6e-14""";

    private static final String CURVE = """
            , "harvester": [{"inputDbm": -6, "efficiency": 0.55}, {"inputDbm": -12, "efficiency": 0.08}]""";
    private static final String BAND = "\"profile\": \"band\", \"channelGainDb\": -30";

    private final OnePartition partition = new OnePartition();

    @Test
    void aShortReportIsDecidedAsTheFullOneIs() {
        partition.profile("band", profile(0.04, ""));
        partition.report("full", "a", 0, 0, 1);
        double full = partition.last().getReward();
        send("a", 0, BAND + ", \"expectedSensors\": 1");

        assertThat(partition.last().getReward()).isCloseTo(full, within(1e-12));
        assertThat(partition.last().getProfiles())
                .extracting(DeviceProfile::getName)
                .containsExactly("band");
        assertThat(partition.decided.get(0).getProfiles()).isNull();
    }

    @Test
    void eachOfManyProfilesInARoundIsListedOnceAndServesItsOwnSensors() {
        List<String> names = IntStream.range(0, 11).mapToObj(i -> "p" + i).toList();
        names.forEach(name -> partition.profile(name, profile(names.indexOf(name) % 3 == 0 ? 0 : 0.04, "")));

        IntStream.range(0, 22).forEach(i -> send("s" + i, 0, BAND.replace("band", names.get(i % 11))));
        partition.tick(3000);

        assertThat(partition.last().getProfiles())
                .extracting(DeviceProfile::getName)
                .isEqualTo(names);
        assertThat(partition.decisions().get(0).getAllocations())
                .extracting(one -> one.getSensedBits() > 0)
                .isEqualTo(IntStream.range(0, 22).mapToObj(i -> i % 11 % 3 != 0).toList());
    }

    @Test
    void shortAndFullReportsShareARoundAndSupersedeEachOther() {
        partition.profile("band", profile(0.04, ""));
        send("a", 0, BAND);
        send("b", 0, BAND + ", \"utilityWeight\": 0");
        send("c", 0, BAND + ", \"utilityWeight\": 0");
        send("c", 1, BAND);
        partition.report("d", 2);
        partition.tick(3000);

        assertThat(partition.decisions().get(0).getAllocations())
                .extracting(one -> one.getSensedBits() > 0)
                .containsExactly(true, false, true, true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "profile": "ring", "channelGainDb": -30                      | profile 'ring' is unknown
            "channelGainDb": -30                                         | utilityWeight, sensingRate, sensingEnergyPerBit
            "profile": "half", "channelGainDb": -30                      | utilityWeight is missing from both the report and profile 'half'
            "profile": "curved", "channelGainDb": -30                    | set beams
            "profile": "band"                                            | channelGain is missing
            "profile": "band", "channelGainDb": 3                        | channelGainDb is 3.0, but must be at most 0
            "profile": "band", "channelGainDb": NaN                      | channelGainDb is NaN
            "profile": "band", "channelGainDb": -30, "channelGain": 0.1  | which differ
            "profile": "band", "channelGainDb": -30, "radioPower": -1    | radioPower is -1
            "profile": "band", "channelGainDb": -30, "sensingRate": NaN  | sensingRate is NaN
            """)
    void aReportThatMakesNoSensorIsInvalidAndOpensNoRound(String fields, String cause) {
        partition.profile("band", profile(0.04, ""));
        partition.profile("half", "{" + CONSTANTS + "}");
        partition.profile("curved", profile(0.04, CURVE));
        send("a", 0, fields);

        assertThat(partition.rejected).singleElement().satisfies(rejection -> {
            assertThat(rejection.getReason()).isEqualTo(RejectionReason.INVALID);
            assertThat(rejection.getDetail()).contains(cause);
            assertThat(rejection.getAccessPointId()).isEqualTo("ap");
            assertThat(rejection.getSensorId()).isEqualTo("a");
        });
        assertThat(partition.openRounds()).isZero();
    }

    @Test
    void theDefaultProfileServesOnlyReportsThatLackConstants() {
        partition.profile("band", profile(0.04, ", \"maxTransmitPower\": 0"));
        partition.settings("ap", "{\"defaultProfile\": \"band\"}");
        send("short", 0, "\"channelGain\": 1e-3");
        partition.report("full", 1);
        partition.tick(3000);

        assertThat(partition.decisions().get(0).getAllocations())
                .extracting(one -> one.getSensedBits() > 0)
                .containsExactly(false, true);
    }

    @Test
    void aFullReportsOwnProfileFieldMattersOnlyOnceThereAreProfiles() {
        String full = "\"profile\": \"jogging\", \"channelGain\": 1e-3, \"channelGainDb\": 7, \"utilityWeight\": 1, "
                + CONSTANTS;
        send("a", 0, full);
        assertThat(partition.rejected).isEmpty();

        partition.profile("band", profile(0.04, ""));
        send("b", 1, full);
        assertThat(partition.rejected)
                .singleElement()
                .satisfies(one -> assertThat(one.getDetail()).contains("'jogging'"));
    }

    @Test
    void aRoundKeepsTheProfilesThatItOpenedWithAndTakesNewOnes() {
        partition.profile("band", profile(0.04, ""));
        partition.report("a", 0);
        partition.profile("band", profile(0.5, ""));
        partition.profile("ring", profile(0.07, ""));
        send("b", 1, BAND);
        send("c", 2, BAND.replace("band", "ring"));
        send("b", 2300, BAND);
        partition.tick(9000);

        assertThat(partition.decided.get(0).getProfiles())
                .extracting(DeviceProfile::getUtilityWeight)
                .containsExactly(0.04, 0.07);
        assertThat(partition.last().getProfiles())
                .extracting(DeviceProfile::getUtilityWeight)
                .containsExactly(0.5);
    }

    @Test
    void theLastGoodProfileOutlivesABadOneCompactionAndARestart() {
        partition.profile("band", profile(0.04, ""));
        partition.tick(0);
        assertThat(partition.profile("band", profile(-1, "")))
                .hasValueSatisfying(fault -> assertThat(fault).contains("utilityWeight is -1", "profile band"));
        partition.restart();
        partition.restart();
        send("a", 0, BAND + ", \"expectedSensors\": 1");

        assertThat(partition.last().getProfiles())
                .extracting(DeviceProfile::getUtilityWeight)
                .containsExactly(0.04);
    }

    @Test
    void aReportWhoseProfileWentBeforeAHandOverIsRejectedOnceAndOnlyIfUndecided() {
        partition.profile("band", profile(0.04, ""));
        partition.report("other", "holds the offset", 0, 0, null);
        send("decided", 0, BAND + ", \"expectedSensors\": 1");
        send("open", 2000, BAND);
        partition.profile("band", null);
        partition.restart();
        partition.restart();
        partition.tick(9000);

        assertThat(partition.rejected).extracting(one -> one.getSensorId()).containsExactly("open");
        assertThat(partition.decided).extracting(one -> one.getAccessPointId()).containsExactly("ap", "other");
        assertThat(partition.state.keySet()).noneMatch(key -> key.contains("profile"));
    }

    @Test
    void profilesAreLimitedInNumberAndWithinARound() {
        String points = IntStream.range(0, 256)
                .mapToObj(i -> "{\"inputDbm\": " + (-30 + i / 7.0) + ", \"efficiency\": 0.3333333333333333}")
                .collect(Collectors.joining(",", ", \"harvester\": [", "]"));
        partition.settings("ap", "{\"beams\": 1}");
        for (int i = 0; i < ProfileTable.MAX_PROFILES; i++) {
            assertThat(partition.profile("p" + i, profile(0.04, i < 60 ? points : "")))
                    .isEmpty();
        }
        IntStream.range(0, 60).forEach(i -> send("s" + i, 0, BAND.replace("band", "p" + i)));
        partition.tick(3000);

        assertThat(partition.profile("more", profile(0.04, "")))
                .hasValueSatisfying(fault -> assertThat(fault).contains("1000 profiles"));
        assertThat(partition.profile("p0", profile(0.05, ""))).isEmpty();
        assertThat(partition.rejected).isNotEmpty().allMatch(one -> one.getReason() == RejectionReason.OVER_LIMIT);
        assertThat(partition.last().getSensors() + partition.rejected.size()).isEqualTo(60);
        assertThat(partition.written).allMatch(record -> record.weight() < 1_000_000);
    }

    @ParameterizedTest
    @EnumSource(names = {"AVRO", "JSON"})
    void aLargeScheduleIsSplitUnderTheRecordLimit(WireFormat format) {
        int sensors = 15_000;
        RoundRules base = RoundRules.DEFAULT;
        partition.restart(new RoundRules(
                base.defaults().with(Map.of("beams", 4, "powerBudget", 12, "defaultProfile", "band")),
                200,
                1000,
                5000,
                base.stateRetentionMs(),
                base.limits()));
        partition.restart(Codecs.defaults().withOutputFormat(format));
        partition.profile("band", profile(0.04, CURVE));
        send("far", 0, "\"channelGainDb\": -80");
        IntStream.range(0, sensors).forEach(i -> send("s" + i, 0, "\"channelGainDb\": " + (-30 - i % 50 / 10.0)));
        partition.tick(3000);

        assertThat(partition.decisions())
                .hasSizeGreaterThan(1)
                .flatExtracting(AllocationDecision::getAllocations)
                .hasSize(sensors + 1)
                .allMatch(one -> one.getCharging().isEmpty() == (one.getOutOfReach() != null));
        assertThat(partition.last().getOutOfReach()).isOne();
        assertThat(partition.written).allMatch(record -> record.weight() < 1_000_000);
    }

    private static String profile(double weight, String more) {
        return "{\"utilityWeight\": " + weight + ", " + CONSTANTS + more + "}";
    }

    private void send(String sensorId, long at, String fields) {
        String json = "{\"accessPointId\": \"ap\", \"sensorId\": \"%s\", \"timestamp\": %d, %s}";
        partition.send(json.formatted(sensorId, T0 + at, fields).getBytes(UTF_8), at);
    }
}
