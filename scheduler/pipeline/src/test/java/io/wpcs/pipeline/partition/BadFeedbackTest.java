package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static io.wpcs.schemas.RejectionReason.BAD_TIMESTAMP;
import static io.wpcs.schemas.RejectionReason.INVALID;
import static io.wpcs.schemas.RejectionReason.OVER_LIMIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.wpcs.records.Limits;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BadFeedbackTest {
    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("channelGain", 1.5, INVALID, "channelGain"),
                arguments("channelGain", Double.NaN, INVALID, "channelGain"),
                arguments("sensingRate", -1.0, INVALID, "sensingRate"),
                arguments("cpuFrequency", Double.POSITIVE_INFINITY, INVALID, "cpuFrequency"),
                arguments("maxTransmitPower", -1.0, INVALID, "maxTransmitPower"),
                arguments("expectedSensors", 0, INVALID, "expectedSensors"),
                arguments("sensorId", "", INVALID, "sensorId is empty"),
                arguments("accessPointId", "\0position", INVALID, "accessPointId holds NUL"),
                arguments("sensorId", "x".repeat(257), OVER_LIMIT, "maxIdLength"),
                arguments("sensorId", "x".repeat(20_000), OVER_LIMIT, "maxRecordBytes"),
                arguments("timestamp", at(T0 + 86_400_000), BAD_TIMESTAMP, "1 day ahead"),
                arguments("timestamp", at(T0 + 5101), BAD_TIMESTAMP, "5 s ahead"),
                arguments("timestamp", at(T0 / 1000), BAD_TIMESTAMP, "like seconds"),
                arguments("timestamp", at(T0 * 1000), BAD_TIMESTAMP, "like microseconds"),
                arguments("timestamp", at(T0 * 1_000_000), BAD_TIMESTAMP, "like nanoseconds"),
                arguments("timestamp", at(Long.MIN_VALUE), BAD_TIMESTAMP, "before 2000"),
                arguments("timestamp", at(Long.MAX_VALUE), BAD_TIMESTAMP, "days ahead"));
    }

    @ParameterizedTest(name = "{0}: {3}")
    @MethodSource("faults")
    void oneBadDeviceIsNamedAndLeavesTheOthersAlone(String field, Object value, RejectionReason reason, String words) {
        OnePartition partition = new OnePartition();
        SensorFeedback bad = Fixtures.feedback("ap", "bad", T0, null);
        bad.put(field, value);

        partition.report("a", 50);
        partition.send(bad, 100);
        partition.report("b", 150);
        partition.tick(2201);

        assertThat(partition.rejected).singleElement().satisfies(rejection -> {
            assertThat(rejection.getReason()).isEqualTo(reason);
            assertThat(rejection.getDetail()).contains(words);
            assertThat(rejection.getOffset()).isEqualTo(1);
        });
        assertThat(partition.decided).extracting(RewardTelemetry::getSensors).containsExactly(2);
    }

    @Test
    void aHugeOriginalIsCut() {
        OnePartition partition = new OnePartition();

        partition.send(new byte[900_000], 0);

        assertThat(partition.rejected.get(0).getOriginal().remaining()).isEqualTo(4096);
        assertThat(partition.rejected.get(0).getOriginalSize()).isEqualTo(900_000);
    }

    @Test
    void eachLimitRefusesOnlyWhatWouldPassIt() {
        OnePartition partition = new OnePartition(Fixtures.rules(60_000, new Limits(1000, 10, 2, 2, 4, 2)));

        partition.report("ap", "a", 0, 0, null);
        partition.report("ap", "b", 0, 0, null);
        partition.report("ap", "c", 0, 0, null);
        partition.report("ap", "b", 1, 1, null);
        partition.report("ap", "a", 2000, 1, null);
        partition.report("ap", "a", 4000, 1, null);
        partition.report("second", "a", 0, 1, null);
        partition.report("third", "a", 0, 1, null);
        partition.report("second", "b", 0, 1, null);

        assertThat(partition.rejected).allMatch(rejection -> rejection.getReason() == OVER_LIMIT);
        assertThat(partition.rejected)
                .extracting(RejectedFeedback::getDetail)
                .containsExactly(
                        "the round holds maxSensorsPerRound (2) already",
                        "the access point has maxOpenRounds (2) already",
                        "the partition holds maxAccessPoints (2) already",
                        "the partition holds maxOpenSensors (4) already");
    }

    private static Instant at(long millis) {
        return Instant.ofEpochMilli(millis);
    }
}
