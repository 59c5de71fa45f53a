package io.wpcs.app.load;

import io.wpcs.load.LoadGenerator;
import io.wpcs.load.feed.Feed;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;

/** A bar of the rounds sent, on standard error. It looks at the generator from outside, so it costs the events nothing. */
final class Progress implements AutoCloseable {
    private static final Duration REFRESH = Duration.ofMillis(200);
    private static final int UNKNOWN = -1;
    private static final int WIDTH = 79;

    private final ProgressBar bar;
    private final Runnable update;
    private final Disposable updates;

    Progress(LoadGenerator generator, long durationMs, long roundLengthMs) {
        long rounds = durationMs == Feed.ENDLESS ? UNKNOWN : durationMs / roundLengthMs;
        ProgressBar shown = new ProgressBarBuilder()
                .setTaskName("Rounds")
                .setInitialMax(rounds)
                .setStyle(ProgressBarStyle.ASCII)
                .setMaxRenderedLength(WIDTH)
                .setUpdateIntervalMillis((int) REFRESH.toMillis())
                .continuousUpdate()
                .build();
        bar = shown;
        update = () -> {
            long begun = (generator.positionMs() + roundLengthMs - 1) / roundLengthMs;
            shown.stepTo(rounds == UNKNOWN ? begun : Math.min(rounds, begun));
        };
        updates = Flux.interval(REFRESH).subscribe(tick -> update.run());
    }

    @Override
    public void close() {
        updates.dispose();
        update.run();
        bar.close();
    }
}
