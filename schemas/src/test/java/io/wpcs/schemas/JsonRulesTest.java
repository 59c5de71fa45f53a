package io.wpcs.schemas;

import static io.wpcs.schemas.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.v2.AccessPointSettings;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.SensorFeedback;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What JSON may look like. Single quotes stand for double ones. */
class JsonRulesTest {
    private static final Instant TIME = Instant.ofEpochMilli(1_750_000_000_100L);
    private static final String SHORT = "{'accessPointId':'dock','sensorId':'w7','timestamp':1750000000100";
    private static final String COMPLETE = SHORT + ",'channelGain':0.001,'utilityWeight':0.04,'sensingRate':5e4,"
            + "'sensingEnergyPerBit':3e-12,'rewardEnergyPerBit':4e-12,'cpuFrequency':5e8,'energyPerCycle':6e-14";

    private final RecordReader<SensorFeedback> reader = Codecs.defaults().reader(SensorFeedback.class);

    static byte[] json(String text) {
        return Samples.bytes(text.replace('\'', '"'));
    }

    @Test
    void ordinaryTimesAndANumberAsAnIdAreRead() {
        List<SensorFeedback> reports = Samples.values("cases/k10-ordinary-refused.txt").stream()
                .map(reader::read)
                .toList();

        assertThat(reports).extracting(SensorFeedback::getTimestamp).containsOnly(TIME);
        assertThat(reports).extracting(SensorFeedback::getSensorId).containsExactly("s1", "s1", "s1", "4711");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-06-15t15:06:40.100z",
                "2025-06-15 17:06:40.1+02",
                "2025-06-15 10:36:40,100 -0430",
                "2025-06-15 15:06:40.100999999999 UTC",
                "2025-06-15 17:06:40.1 +0200 CEST",
                "2025-06-15T17:06:40.100+02:00[Europe/Paris]",
                "1750000000100.0"
            })
    void aTimeIsReadAsLanguagesAndDatabasesPrintIt(String time) {
        assertThat(reader.read(withTime(time)).getTimestamp()).isEqualTo(TIME);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-06-15 15:06:40",
                "2025-06-15 15:06:40 CST",
                "2025-06-15 15:06:40 UTC+2",
                "2025-06-15T15:06:40+020",
                "2025-06-15T15:06.5Z",
                "2025-02-30T15:06:40Z",
                "2025-06-15",
                "99999999999999999999",
                ""
            })
    void aTimeThatIsInDoubtIsRefused(String time) {
        assertThat(refusal(reader, withTime(time))).hasMessageContaining("timestamp must be");
    }

    @Test
    void aLongNumberAsAnIdKeepsEveryDigit() {
        String digits = "300833012345678901234567890";

        assertThat(reader.read(json(SHORT.replace("'w7'", digits) + "}")).getSensorId())
                .isEqualTo(digits);
    }

    @Test
    void aShortReportIsRead() {
        SensorFeedback expected = SecondSamples.shortReport();
        expected.setTimestamp(TIME);

        assertThat(reader.read(json(SHORT + ",'profile':'band','channelGainDb':-31.5,'battery':3}")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'profil':'x'",
                "'profileId':7",
                "'profile':7",
                "'profile':{'age':[30]}",
                "'profile':'a','profile':'b'",
                "'radioPower':'high'",
                "'radio_power':4",
                "'channelGainDb':[-30]",
                "'channel_gain_db':-30",
                "'channelGains':[1]"
            })
    void aCompleteReportMayUseNewerNamesForFieldsOfItsOwn(String own) {
        SensorFeedback plain = reader.read(json(COMPLETE + "}"));

        assertThat(reader.read(json(COMPLETE + "," + own + "}"))).isEqualTo(plain);
        assertThat(reader.read(json("{" + own + "," + COMPLETE.substring(1) + "}")))
                .isEqualTo(plain);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'channelGainDb':-30,'profil':'band'                 | did you mean profile?
            'channelGainDb':-30,'profile':7                     | profile must be a string
            'channelGainDb':-30,'profile':'a','profile':'b'     | profile is given twice
            'profile':'band','channelGainDb':'-30'              | channelGainDb must be a number
            'profile':'band','channel_gain_db':-30              | did you mean channelGainDb?
            'profile':'band','channelGainDbm':-30               | did you mean channelGainDb?
            'profile':'band','channel_gain':0.1                 | did you mean channelGain?
            'profile':'band','channelGain':0.1,'radiopower':1   | did you mean radioPower?
            'profile':'band','channelGain':0.1,'sensing_rate':1 | did you mean sensingRate?
            """)
    void aShortReportMayNot(String fields, String words) {
        assertThat(refusal(reader, json(SHORT + "," + fields + "}"))).hasMessageContaining(words);
    }

    @Test
    void aNameNearTheOtherGainIsTheSendersOwnOnceOneGainIsGiven() {
        assertThat(reader.read(json(SHORT + ",'channelGainDb':-30,'channelGainId':2}"))
                        .getChannelGainDb())
                .isEqualTo(-30);
    }

    @Test
    void aCompleteReportsCapIsStillGuarded() {
        assertThat(refusal(reader, json(COMPLETE + ",'max_transmit_power':1}")))
                .hasMessageContaining("did you mean maxTransmitPower?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'schema':{},'payload':{'powerBudget':1}} | Kafka Connect envelope
            {'schema':null,'payload':null}            | Kafka Connect envelope
            {'after':{'powerBudget':1}}               | send the object in after alone
            {'powerBudget':1,'powerBudget':2}         | powerBudget is given twice
            {'powerBudget':1,'powerBudget':null}      | powerBudget is given twice
            {'powerBudget':null,'powerBudget':1}      | powerBudget is given twice
            {'powerBudget':1,'power_budget':2}        | unknown field power_budget
            {'PowerBudget':null}                      | did you mean powerBudget?
            {'powerBudget':''}                        | powerBudget must be a number
            {'beams':1.5}                             | beams must be a whole number
            {'ignoreExpectedSensors':'true'}          | must be true or false
            {}{'powerBudget':1}                       | text follows
            []                                        | JSON array
            '{}'                                      | JSON in quotes
            null                                      | neither Avro nor a JSON object
            """)
    void settingsAreNeverResetInSilence(String value, String words) {
        assertThat(refusal(Codecs.defaults().reader(AccessPointSettings.class), json(value)))
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'channelGain':0.1}                                           | unknown field channelGain
            {'harvester':[{'inputDbm':0}]}                                | efficiency is missing
            {'harvester':[{'inputDbm':0,'efficiency':1,'frequency':915}]} | unknown field frequency
            {'harvester':[[0,0.5]]}                                       | harvester must be an object
            {'harvester':[null]}                                          | harvester must be an object
            """)
    void aProfileIsAsStrict(String value, String words) {
        assertThat(refusal(Codecs.defaults().reader(DeviceProfile.class), json(value)))
                .hasMessageContaining(words);
    }

    private static byte[] withTime(String time) {
        return json(SHORT.replace("1750000000100", "'" + time + "'") + "}");
    }
}
