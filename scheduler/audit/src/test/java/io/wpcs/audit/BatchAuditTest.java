package io.wpcs.audit;

import static io.wpcs.audit.Stage.HOME;
import static io.wpcs.audit.Stage.ID;
import static io.wpcs.schemas.RejectionReason.INVALID;
import static io.wpcs.schemas.RejectionReason.LATE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.internal.Batches;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Each test decides a round from one batch, whose first report is unreadable. */
class BatchAuditTest {
    @AutoClose
    private final Stage stage = new Stage();

    private final Solved round = Stage.round(0);

    BatchAuditTest() {
        round.telemetry().setPartition(HOME);
        round.telemetry().setFirstOffset(feed(round));
        round.telemetry().setLastOffset(0);
        stage.decide(round);
    }

    @Test
    void eachReportHasAnOutcomeOfItsOwn() {
        stage.reject(HOME, 0, 0, INVALID);
        long open = feed(Stage.round(1));
        stage.reject(HOME, open, 0, INVALID);
        feed(Stage.round(2));
        stage.commit(HOME, open, open + 1);

        assertThat(text())
                .contains("used 3\n", "rejected 2\n", "in open rounds 3\n", "not yet handled 4\n", "Violations 0");
    }

    @Test
    void aBadReportThatIsNotRejectedIsLost() {
        assertThat(text()).contains("LOST_RECORD 1\n");
    }

    @Test
    void aReportIsRejectedOnceAndOnlyIfItIsThere() {
        stage.reject(HOME, 0, 0, INVALID);
        stage.reject(HOME, 0, 0, INVALID);
        stage.reject(HOME, 0, 4, INVALID);

        assertThat(text()).contains("index 0 was rejected twice", "has no report at index 4");
    }

    @Test
    void aReportThatIsUsedIsNotRejectedToo() {
        stage.reject(HOME, 0, 0, INVALID);
        stage.reject(HOME, 0, 2, LATE);

        assertThat(text()).contains("WRONG_SENSORS 1\n", "index 2 is rejected as late");
    }

    private long feed(Solved one) {
        String reports = one.feedback().stream()
                .map(report -> new String(RecordWriter.json().write(Batches.inBatch(report)), UTF_8))
                .collect(Collectors.joining(","));
        String batch = "{\"accessPointId\":\"%s\",\"timestamp\":%d,\"reports\":[7,%s]}"
                .formatted(ID, one.telemetry().getRoundStart().toEpochMilli(), reports);
        return stage.send(stage.topics.feedback(), HOME, ID, batch.getBytes(UTF_8));
    }

    private String text() {
        return AuditTest.text(stage.audit());
    }
}
