package io.wpcs.planner.loop;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.internal.FastExpLog;
import io.wpcs.optimizer.internal.model.RatioRange;
import io.wpcs.planner.LoopSettings;
import io.wpcs.planner.Round;
import io.wpcs.planner.RoundGrid;
import java.nio.ByteBuffer;

/** What all sensors of a round share. Times are in s, unless their names end in Ms. */
final class Site {
    static final int BYTES = 2 * Float.BYTES + Forecaster.BYTES;

    /** The weight of one round in the usual price. */
    private static final double PRICE_RATE = 0.1;

    /** The more sensors, the steadier the price: it falls by at most this over the root of their number. */
    private static final double PRICE_FALL = 12;

    final AccessPoint accessPoint;
    final RatioRange ratios;
    final RoundGrid grid;
    final long startMs;

    /** When the plan starts to charge. */
    final long startAtMs;

    final double length;
    final double horizon;
    final double minSlot;
    final double energyPrice;

    /** β: the weight of one round in a sensor's mean data. */
    final double beta;

    /** The most power of one beam, in W. */
    final double peak;

    /** What {@code fadeMarginDb} leaves of a gain. */
    final double fade;

    // What earlier rounds have left: the usual and the last price of a second of one beam, and how channels move.
    final double usualPrice;
    final double lastPrice;
    final Forecaster forecaster;

    /** No second is sold for less in this round, so that a sensor that cannot pay it needs no bid. */
    final double leastPrice;

    private final double logKept;

    Site(Round round, LoopSettings loop, SensorMemories memories) {
        ByteBuffer learnt = memories.buffer().position(SensorMemories.SITE);
        usualPrice = learnt.getFloat();
        lastPrice = learnt.getFloat();
        leastPrice = lastPrice
                * Math.max(0, 1 - PRICE_FALL / Math.sqrt(round.reports().size()));
        forecaster = new Forecaster(learnt);
        accessPoint = round.accessPoint();
        ratios = new RatioRange(accessPoint);
        grid = round.settings().grid();
        startMs = round.start();
        startAtMs = round.startAt();
        length = grid.lengthMs() / 1e3;
        horizon = loop.horizonMs() / 1e3;
        minSlot = loop.minSlotTime();
        energyPrice = accessPoint.energyPrice();
        beta = (double) grid.lengthMs() / loop.horizonMs();
        peak = Math.min(accessPoint.powerBudget() / accessPoint.beams(), accessPoint.maxBeamPower());

        fade = Arithmetic.exp(-accessPoint.fadeMarginDb() * Arithmetic.NATS_PER_DB);
        logKept = StrictMath.log1p(-beta);
    }

    /** Writes what the next round starts from, given this round's price of a second. */
    void write(ByteBuffer out, double price) {
        // A price that its floor held up tells only that demand has gone.
        float last = price > leastPrice ? (float) Math.min(Float.MAX_VALUE, price) : 0;
        out.putFloat((float) (usualPrice + PRICE_RATE * (last - usualPrice))).putFloat(last);
        forecaster.write(out);
    }

    /** How many rounds before this one an instant lies. */
    long roundsSince(long millis) {
        long before = startMs - millis;
        return before <= grid.lengthMs() ? 1 : (before + grid.lengthMs() - 1) / grid.lengthMs();
    }

    /** What so many rounds leave of a sensor's mean data. */
    double kept(long rounds) {
        return rounds == 1 ? 1 - beta : 1 / (1 + FastExpLog.expm1(Math.min(700, -logKept * rounds)));
    }
}
