package io.wpcs.pipeline.partition;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.Planner;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.Topics;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;

class DiscardedRunTest {
    @Test
    void roundsAreDecidedOnceEachThroughTheHandOvers() {
        SharedStages stages = new SharedStages(
                RoundRules.DEFAULT,
                Topics.DEFAULT,
                Codecs.defaults(),
                new Planner(Optimizer.alternating()),
                InstantSource.system());
        RecordWriter<SensorFeedback> writer = Codecs.defaults().writer(SensorFeedback.class, "");
        DiscardedRun run =
                new DiscardedRun(stages, new FeedbackDecoder(RoundRules.DEFAULT, Codecs.defaults()), 0, 1, 1L << 30);

        for (int i = 0; i < 24_000; i++) {
            long time = Fixtures.T0 + i / 4000 * 2000;
            byte[] value = writer.write(Fixtures.feedback("ap" + i % 40, "w" + i % 4000, time, 100));
            run.play(new RawRecord(i, time, null, value));
        }

        assertThat(run.finish()).as("40 access points, 6 rounds").isEqualTo(240);
    }
}
