package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wpcs.cluster.Position;
import io.wpcs.pipeline.state.StateException;
import io.wpcs.pipeline.state.StateFormat;
import io.wpcs.records.Limits;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.WireFormat;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RestartTest {
    private final OnePartition partition = new OnePartition(Fixtures.rules(60_000, Limits.DEFAULT));

    @Test
    void openRoundsAreRebuiltAndNothingIsCountedTwice() {
        partition.report("ap", "a", 100, 100, 1);
        partition.report("a", 2100);
        partition.report("a", 2150);
        partition.report("ap", "late", 100, 2200, null);
        partition.report("other", "a", 2300, 2300, 1);
        assertThat(partition.position).isEqualTo(new Position(1, 5));

        partition.restart();
        partition.report("b", 2400);
        partition.tick(4201);

        assertThat(partition.decided).hasSize(3);
        assertThat(partition.last())
                .returns(2, RewardTelemetry::getSensors)
                .returns(1L, RewardTelemetry::getSuperseded)
                .returns(true, RewardTelemetry::getWarmStart);
        assertThat(partition.rejected).hasSize(1);
        assertThat(partition.position).isEqualTo(new Position(6, 6));
        assertThat(partition.state).containsOnlyKeys("ap", "other", StateFormat.CHECKPOINT_KEY);
    }

    @Test
    void aRejectedRecordStaysRejectedWhenItsLimitIsRaised() {
        partition.restart(Fixtures.rules(60_000, new Limits(1000, 10, 1, 9, 9, 9)));
        partition.report("a", 100);
        partition.report("b", 100);

        partition.restart(RoundRules.DEFAULT);
        partition.tick(2201);

        assertThat(partition.rejected).hasSize(1);
        assertThat(partition.last().getSensors()).isEqualTo(1);
    }

    @Test
    void recordsThatWereLetInStayInWhenALimitIsLowered() {
        partition.report("a", 100);
        partition.report("a-long-name", 100);
        partition.report("decided", "a", 100, 100, 1);

        partition.restart(Fixtures.rules(60_000, new Limits(1000, 3, 1, 9, 9, 9)));
        partition.tick(2201);

        assertThat(partition.rejected).isEmpty();
        assertThat(partition.decided).extracting(RewardTelemetry::getSensors).containsExactly(1, 2);
    }

    @Test
    void anOpenRecordThatCanNoLongerBeReadIsRejectedOnce() {
        partition.report("a", 100);
        partition.report("b", 100);
        partition.log.get(1).value()[2]++;

        partition.restart();
        partition.restart();

        assertThat(partition.rejected).extracting(RejectedFeedback::getOffset).containsExactly(1L);
    }

    @Test
    void aSilentAccessPointIsForgottenButItsRoundsStayDecided() {
        partition.report("ap", "a", 100, 100, 1);
        partition.tick(130_000);
        assertThat(partition.state).containsOnlyKeys(StateFormat.CHECKPOINT_KEY);

        partition.restart();
        partition.report("ap", "a", 100, 130_000, 1);
        partition.report("ap", "a", 130_000, 130_000, 1);

        assertThat(partition.rejected).extracting(RejectedFeedback::getReason).containsExactly(RejectionReason.LATE);
        assertThat(partition.decided).extracting(RewardTelemetry::getWarmStart).containsExactly(false, false);
    }

    @Test
    void aRecreatedTopicIsReadFromItsStartAndNoRoundIsDecidedAgain() {
        partition.report("other", "a", 100, 100, null);
        partition.send(new byte[0], 100);
        partition.report("ap", "a", 100, 100, 1);

        partition.recreateTopic();
        partition.report("a", 2100);
        partition.report("b", 2100);
        partition.report("ap", "a", 100, 2100, 1);
        partition.restart();
        partition.tick(4201);

        assertThat(partition.decided).extracting(RewardTelemetry::getSensors).containsExactly(1, 2);
        assertThat(partition.rejected)
                .extracting(RejectedFeedback::getReason)
                .containsExactly(RejectionReason.MALFORMED, RejectionReason.LATE);
    }

    @ParameterizedTest
    @EnumSource(names = {"AVRO", "JSON"})
    void aHugeRoundIsSplitIntoPartsThatAreDeletedWhenItShrinks(WireFormat format) {
        partition.restart(Codecs.defaults().withOutputFormat(format));
        List<String> ids = IntStream.range(0, 2500)
                .mapToObj(i -> "€\u0001".repeat(120) + i)
                .toList();
        ids.forEach(id -> partition.report(id, 100));
        partition.tick(2201);

        List<AllocationDecision> parts = partition.decisions();
        assertThat(parts).hasSizeGreaterThan(1).allMatch(part -> part.getParts() == parts.size());
        assertThat(parts)
                .extracting(AllocationDecision::getPart)
                .isEqualTo(IntStream.range(0, parts.size()).boxed().toList());
        assertThat(parts.stream()
                        .flatMap(part -> part.getAllocations().stream())
                        .map(SensorAllocation::getSensorId)
                        .toList())
                .isEqualTo(ids);
        assertThat(partition.written).allMatch(record -> record.weight() < 1_000_000);
        assertThat(partition.state).containsKey(StateFormat.partKey("ap", 1));

        partition.restart();
        partition.report("ap", ids.get(2499), 2300, 2300, 1);

        assertThat(partition.last().getWarmStart()).isTrue();
        assertThat(partition.last().getRoundStart().toEpochMilli()).isEqualTo(T0 + 2000);
        assertThat(partition.state).containsOnlyKeys("ap", StateFormat.CHECKPOINT_KEY);
    }

    @Test
    void stateOfANewerVersionIsRefused() {
        partition.state.put("ap", new byte[] {3, 0});

        assertThatExceptionOfType(StateException.class)
                .isThrownBy(partition::restart)
                .withMessageContaining("'ap'")
                .withMessageContaining("newer wpcs");
    }
}
