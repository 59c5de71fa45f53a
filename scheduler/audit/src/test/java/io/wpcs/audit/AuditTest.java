package io.wpcs.audit;

import static io.wpcs.audit.Stage.AWAY;
import static io.wpcs.audit.Stage.HOME;
import static io.wpcs.audit.Stage.ID;
import static io.wpcs.audit.Stage.event;
import static io.wpcs.audit.Stage.round;
import static io.wpcs.audit.Violation.BAD_OUTPUT;
import static io.wpcs.audit.Violation.COUNTED_TWICE;
import static io.wpcs.audit.Violation.DECIDED_TWICE;
import static io.wpcs.audit.Violation.FALSE_COPY;
import static io.wpcs.audit.Violation.FALSE_REJECTION;
import static io.wpcs.audit.Violation.LOST_RECORD;
import static io.wpcs.audit.Violation.MISSING_DECISION;
import static io.wpcs.audit.Violation.MISSING_TELEMETRY;
import static io.wpcs.audit.Violation.OUT_OF_ORDER;
import static io.wpcs.audit.Violation.WRONG_SENSORS;
import static io.wpcs.schemas.RejectionReason.INVALID;
import static io.wpcs.schemas.RejectionReason.LATE;
import static io.wpcs.schemas.RejectionReason.MALFORMED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import io.wpcs.cluster.ClusterException;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import io.wpcs.schemas.v3.SensorFeedback;
import io.wpcs.testing.TestKafka;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
    private final Stage stage = new Stage();

    @AfterEach
    void close() {
        stage.close();
    }

    @Test
    void talliesEveryOutcomeOfAnHonestScheduler() {
        stage.feed(event(0, 500, "a")); // Superseded on a tie, by the later offset.
        Solved first = stage.feed(round(0));
        stage.reject(HOME, stage.feed(event(0, 600, "refused")), INVALID);
        first.telemetry().setLastOffset(stage.feed(event(0, 100, "b"))); // Superseded by its timestamp.
        first.telemetry().setFirstOffset(0);
        first.telemetry().setSuperseded(2);
        stage.publish(part(first, 0, 0, 2));
        stage.publish(part(first, 1, 2, 3));
        stage.publish(first.telemetry());
        stage.reject(HOME, stage.feed(event(0, 700, "late")), LATE);
        stage.reject(AWAY, stage.send(stage.topics.feedback(), AWAY, ID, null), MALFORMED);
        SensorFeedback stray = event(1, 0, "stray");
        long open = stage.forward(stray, AWAY + ":" + stage.feed(AWAY, stray));
        stage.feed(event(0, 0, "will be late"));
        stage.commit(HOME, open, open + 1);
        stage.commit(AWAY, 2, 2);

        Report report = stage.audit();

        assertThat(text(report).replaceAll("worst gap .*", "worst gap")).isEqualTo("""
                Input records 11
                  used 3
                  superseded 2
                  rejected 3
                  forwarded 1
                  in open rounds 1
                  not yet handled 1
                Access points 1
                Rounds 1
                  checked in full 1
                  certified 1
                  worst gap
                  stale 0
                Violations 0
                OK: no promise is broken.""");
        assertThat(report.isClean()).isTrue();
    }

    private static AllocationDecision part(Solved round, int part, int from, int to) {
        return AllocationDecision.newBuilder(round.decision())
                .setPart(part)
                .setParts(2)
                .setAllocations(round.decision().getAllocations().subList(from, to))
                .build();
    }

    @Test
    void namesASensorThatSentNothing() {
        Solved round = stage.feed(round(0));
        round.allocation(0).setSensorId("ghost");
        stage.decide(round);

        Report report = stage.audit();

        assertThat(report.isClean()).isFalse();
        assertThat(text(report)).contains("WRONG_SENSORS 1\n", "sensor 'ghost' sent no feedback");
    }

    @ParameterizedTest
    @ValueSource(strings = {"feedback", "decisions", "telemetry", "rejected"})
    void refusesACompactedTopic(String name) {
        stage.compact(stage.topics.prefix() + name);

        assertThatThrownBy(stage::audit)
                .isInstanceOf(ClusterException.class)
                .hasMessageContaining(name + " has cleanup.policy=compact,delete")
                .message()
                .hasLineCount(1);
    }

    @Test
    void countsStaleDecisions() {
        for (int lateMs = 0; lateMs < 2; lateMs++) {
            Solved round = stage.feed(round(lateMs));
            round.telemetry().setDecidedAt(round.telemetry().getRoundEnd().plusMillis(Solved.LENGTH_MS + lateMs));
            stage.decide(round);
        }

        assertThat(text(stage.audit())).contains("  stale 1\n");
    }

    @Test
    void doesNotCallAnUnsolvedRoundOk() {
        stage.play(0);
        Solved failed = stage.feed(round(1));
        failed.decision().setLambda(0);
        failed.decision().getAllocations().replaceAll(served -> {
            SensorAllocation empty = new SensorAllocation();
            empty.setSensorId(served.getSensorId());
            empty.setCompressionRatio(1);
            return empty;
        });
        RewardTelemetry told = failed.telemetry();
        List.of("reward", "utility", "energySpent", "lambda").forEach(field -> told.put(field, 0.0));
        told.setSelected(0);
        told.setIterations(0);
        told.setGap(1);
        stage.decide(failed);

        assertThat(cleanText())
                .contains("Unsolved: access point 'ap'", "NOT OPTIMAL", "  unsolved 1\n", "  certified 1\n")
                .doesNotContain("OK");
    }

    @Test
    void catchesAFeedbackLogThatLostItsTail() {
        stage.play(0);
        stage.commit(HOME, 3, 5);

        assertThat(assertFinds(LOST_RECORD, 1).findings()).anyMatch(line -> line.contains("offsets 3 to 4"));
    }

    @Test
    void saysThatFeedbackExpiredBeforeItWasDecided() {
        stage.feed(round(0));
        stage.commit(HOME, 1, 1);
        stage.expire(stage.topics.feedback(), HOME, 3);
        stage.play(1);

        assertThat(cleanText()).contains("offsets 1 to 2 of", "before they were decided", "in what could be seen");
    }

    @Test
    void catchesASecondDecisionAndASecondTelemetry() {
        stage.publish(stage.play(0).decision());
        stage.publish(stage.play(1).telemetry());

        assertFinds(DECIDED_TWICE, 2);
    }

    @Test
    void catchesRoundsThatOverlap() {
        RewardTelemetry shifted = stage.play(0).telemetry();
        shifted.setRoundStart(shifted.getRoundEnd().minusMillis(1));
        shifted.setRoundEnd(shifted.getRoundEnd().plusSeconds(1));
        stage.publish(shifted);

        assertFinds(DECIDED_TWICE, 1);
    }

    @Test
    void catchesRoundsOutOfOrder() {
        stage.play(1);
        stage.play(0);

        assertFinds(OUT_OF_ORDER, 1);
    }

    @Test
    void catchesAMissingDecisionAndAMissingPart() {
        stage.publish(stage.feed(round(0)).telemetry());
        Solved cut = stage.feed(round(1));
        stage.publish(part(cut, 0, 0, 2));
        stage.publish(cut.telemetry());

        assertFinds(MISSING_DECISION, 2);
    }

    @Test
    void catchesMissingTelemetry() {
        stage.publish(stage.feed(round(0)).decision());

        assertFinds(MISSING_TELEMETRY, 1);
    }

    @Test
    void catchesUnreadableAndWronglyKeyedOutput() {
        Solved round = stage.feed(round(0));
        stage.publish(round.telemetry());
        stage.send(stage.topics.decisions(), 0, "other", Stage.bytes(AllocationDecision.class, round.decision()));
        stage.send(stage.topics.telemetry(), 0, ID, new byte[] {1});

        assertFinds(BAD_OUTPUT, 2);
    }

    @Test
    void catchesAnEventThatItsRoundIgnored() {
        Solved round = stage.feed(round(0));
        round.telemetry().setLastOffset(stage.feed(event(0, 0, "ignored")));
        stage.decide(round);

        assertFinds(WRONG_SENSORS, 1);
    }

    @Test
    void catchesAnEventThatIsBothUsedAndRejected() {
        stage.play(0);
        stage.reject(HOME, 1, INVALID);

        assertFinds(WRONG_SENSORS, 1);
    }

    @Test
    void catchesADecisionFromASupersededEvent() {
        Solved round = stage.feed(round(0));
        round.telemetry().setLastOffset(stage.feed(event(0, 900, "weak")));
        round.telemetry().setSuperseded(1);
        stage.decide(round);

        assertFinds(Violation.MISREPORTED, 1);
    }

    @Test
    void catchesRecordsThatWereSkipped() {
        stage.feed(round(0));
        long unreadable = stage.send(stage.topics.feedback(), HOME, ID, new byte[] {1});
        stage.commit(HOME, unreadable, unreadable + 1);

        assertFinds(LOST_RECORD, 4);
    }

    @Test
    void catchesASkippedRoundWithoutTheGroupsOffsets() {
        stage.feed(round(0));
        stage.play(1);
        stage.feed(round(2));

        assertThat(assertFinds(LOST_RECORD, 3).records(Outcome.WAITING)).isEqualTo(3);
    }

    @Test
    void catchesRecordsWithTwoOutcomes() {
        stage.play(0);
        long late = stage.feed(event(0, 0, "rejected twice"));
        stage.reject(HOME, late, LATE);
        stage.reject(HOME, late, LATE);
        SensorFeedback stray = event(1, 0, "stray");
        String copiedTwice = AWAY + ":" + stage.feed(AWAY, stray);
        stage.forward(stray, copiedTwice);
        stage.forward(stray, copiedTwice);
        long alsoRejected = stage.feed(AWAY, stray);
        stage.forward(stray, AWAY + ":" + alsoRejected);
        stage.reject(AWAY, alsoRejected, INVALID);

        assertFinds(COUNTED_TWICE, 3);
    }

    @Test
    void catchesRejectionsOfNoRecordAndOfOneThatWasInTime() {
        stage.reject(HOME, stage.feed(event(0, 0, "in time")), LATE);
        stage.play(0);
        stage.reject(HOME, 99, INVALID);
        stage.reject(7, 0, INVALID);

        assertFinds(FALSE_REJECTION, 3);
    }

    @Test
    void catchesCopiesThatAreAlteredOrOfNoRecord() {
        stage.forward(event(0, 1, "a"), AWAY + ":" + stage.feed(AWAY, event(0, 0, "a")));
        stage.forward(event(0, 0, "b"), AWAY + ":99");
        stage.forward(event(0, 0, "c"), "nowhere");

        assertFinds(FALSE_COPY, 3);
    }

    @Test
    void ignoresAnAbortedTransaction() {
        Solved round = stage.play(0);
        try (var zombie = TestKafka.shared().producer(Map.of("transactional.id", TestKafka.uniquePrefix()))) {
            zombie.initTransactions();
            zombie.beginTransaction();
            zombie.send(stage.recordOf(round.decision()));
            zombie.send(stage.recordOf(round.telemetry()));
            zombie.flush();
            zombie.abortTransaction();
        }
        stage.play(1);

        Report report = stage.audit();

        assertThat(report.violations()).isEmpty();
        assertThat(report.certified()).isEqualTo(2);
    }

    @Test
    void waitsForATransactionThatIsHalfWritten() {
        Solved round = stage.feed(round(0));
        FutureTask<Report> audit = new FutureTask<>(stage::audit);
        try (var scheduler = TestKafka.shared().producer(Map.of("transactional.id", TestKafka.uniquePrefix()))) {
            scheduler.initTransactions();
            scheduler.beginTransaction();
            TestKafka.get(scheduler.send(stage.recordOf(round.telemetry())));
            Thread auditor = new Thread(audit);
            auditor.start();
            await().atMost(TestKafka.PATIENCE).until(() -> auditor.getState() == Thread.State.TIMED_WAITING);
            scheduler.send(stage.recordOf(round.decision()));
            scheduler.commitTransaction();
        }

        assertThat(TestKafka.get(audit).violations()).isEmpty();
        assertThat(TestKafka.get(audit).certified()).isOne();
    }

    @Test
    void excusesWhatRetentionDeletedButNotALaterLoss() {
        for (int index = 0; index < 4; index++) {
            stage.play(index);
        }
        stage.expire(stage.topics.feedback(), HOME, 1);
        stage.expire(stage.topics.telemetry(), 0, 2);
        stage.expire(stage.topics.decisions(), 0, 3);
        stage.passAnHour();
        long lost = stage.feed(event(3, 0, "lost"));
        stage.commit(HOME, lost + 1, lost + 1);

        Report report = assertFinds(LOST_RECORD, 1);

        assertThat(report.records(Outcome.EXPIRED)).isEqualTo(5);
        assertThat(report.rounds()).isEqualTo(2);
        assertThat(report.certified()).isOne();
    }

    @Test
    void excusesARoundWhoseFeedbackOrRejectionsHaveExpired() {
        stage.play(0);
        Solved second = stage.feed(round(1));
        stage.reject(HOME, stage.feed(event(1, 0, "refused")), INVALID);
        second.telemetry().setLastOffset(stage.feed(event(1, 0, "a")));
        second.telemetry().setSuperseded(1);
        stage.decide(second);
        stage.expire(stage.topics.feedback(), HOME, 2);
        stage.expire(stage.topics.rejected(), 0, 1);

        assertThat(cleanText())
                .contains("  checked in full 0\n")
                .contains("retention has deleted the start of " + stage.topics.rejected())
                .contains("NOTHING PROVED");
    }

    private String cleanText() {
        Report report = stage.audit();
        assertThat(report.isClean()).as(text(report)).isTrue();
        return text(report);
    }

    static String text(Report report) {
        return Stream.concat(report.tally().stream().map(row -> String.join(" ", row)), report.findings().stream())
                .collect(Collectors.joining("\n"));
    }

    private Report assertFinds(Violation kind, long count) {
        Report report = stage.audit();
        assertThat(report.violations()).containsExactly(entry(kind, count));
        return report;
    }
}
