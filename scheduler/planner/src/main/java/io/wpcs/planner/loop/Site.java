package io.wpcs.planner.loop;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.internal.model.RatioRange;
import io.wpcs.planner.LoopSettings;
import io.wpcs.planner.Round;
import io.wpcs.planner.RoundGrid;

/** What all sensors of a round share. Times are in s, unless their names end in Ms. */
final class Site {
    final AccessPoint accessPoint;
    final RatioRange ratios;
    final RoundGrid grid;
    final long startMs;

    /** When the plan starts to charge. */
    final long startAtMs;

    final double length;
    final double minSlot;

    /** β: the weight of one round in a sensor's mean data. */
    final double beta;

    /** The most power of one beam, in W. */
    final double peak;

    final double logPeak;

    /** What {@code fadeMarginDb} leaves of a gain. */
    final double fade;

    private final double logKept;

    Site(Round round, LoopSettings loop) {
        accessPoint = round.accessPoint();
        ratios = new RatioRange(accessPoint);
        grid = round.settings().grid();
        startMs = round.start();
        startAtMs = round.startAt();
        length = grid.lengthMs() / 1e3;
        minSlot = loop.minSlotTime();
        beta = (double) grid.lengthMs() / loop.horizonMs();
        peak = Math.min(accessPoint.powerBudget() / accessPoint.beams(), accessPoint.maxBeamPower());
        logPeak = Arithmetic.log(peak);
        fade = Arithmetic.exp(-accessPoint.fadeMarginDb() * Arithmetic.NATS_PER_DB);
        logKept = Arithmetic.log(1 - beta);
    }

    /** How many rounds before this one an instant lies. */
    long roundsSince(long millis) {
        long before = startMs - millis;
        return before <= grid.lengthMs() ? 1 : (before + grid.lengthMs() - 1) / grid.lengthMs();
    }

    /** What so many rounds leave of a sensor's mean data. */
    double kept(double rounds) {
        return rounds == 1 ? 1 - beta : Arithmetic.exp(logKept * rounds);
    }
}
