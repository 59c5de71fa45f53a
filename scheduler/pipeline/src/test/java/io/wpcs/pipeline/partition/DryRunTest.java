package io.wpcs.pipeline.partition;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.pipeline.feedback.FeedbackDecoder;
import io.wpcs.pipeline.feedback.RawRecord;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;

class DryRunTest {
    /** Rejected reports would warm the wrong code, and nothing else would show it. */
    @Test
    void madeUpRoundsAreDecidedOnceEachThroughTheHandOvers() {
        SharedStages stages = new SharedStages(
                RoundRules.DEFAULT, Topics.DEFAULT, Codecs.defaults(), Optimizer.alternating(), InstantSource.system());
        List<RawRecord> records = MadeUpFeedback.on(stages);
        DryRun run = new DryRun(stages, new FeedbackDecoder(RoundRules.DEFAULT, Codecs.defaults()), 0, 1, 1L << 30);

        records.forEach(run::play);

        assertThat(records).hasSizeGreaterThan(20_000);
        assertThat(run.finish()).as("40 access points, 6 rounds").isEqualTo(240);
        assertThat(run.rejected()).isZero();
    }
}
