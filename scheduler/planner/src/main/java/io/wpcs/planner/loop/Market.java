package io.wpcs.planner.loop;

import io.wpcs.optimizer.Slot;
import java.util.ArrayList;
import java.util.List;

/**
 * Sells a round's beam time at one price, as the paper sells its budget at λ. The round's own problem is to make the most
 * of the bids' worth less the price of the energy, with slots of at least {@code minSlotTime}. Any price bounds it.
 */
final class Market {
    private static final double ACCURACY = 2e-3;
    private static final int MOST_PASSES = 40;

    /** Of a second of one beam. */
    double price;

    /** No choice of slots at the bids' levels earns more. */
    double bound = Double.POSITIVE_INFINITY;

    int passes;

    private final Site site;
    private final double span;
    private final double supply;

    /** Highest limit first. */
    private final List<Bid> bids;

    /** Leaves each bid with its slots. */
    Market(Site site, List<Bid> all) {
        this.site = site;
        this.span = site.accessPoint.chargingTime();
        this.supply = span * site.accessPoint.beams();
        this.bids = new ArrayList<>(all.size());
        for (Bid bid : all) {
            if (bid.limit > site.leastPrice) {
                bids.add(bid);
            }
        }
        bids.sort((one, other) -> Double.compare(other.limit, one.limit));
        price = clearingPrice(site.lastPrice);
        placeSlots();
    }

    /** The least price, nearly, at which demand fits: from the last round's, by the secant method. */
    private double clearingPrice(double lastPrice) {
        double low = -1;
        double high = bids.isEmpty() ? site.leastPrice : bids.get(0).limit;
        double lowExcess = 0;
        double highExcess = -supply;
        double trial = Math.min(lastPrice, high);
        while (true) {
            double excess = demand(trial) - supply;
            if (excess > 0) {
                low = trial;
                lowExcess = excess;
            } else {
                high = trial;
                highExcess = excess;
            }
            if (high - Math.max(site.leastPrice, low) <= ACCURACY * high
                    || highExcess >= -ACCURACY * supply
                    || passes >= MOST_PASSES) {
                return high;
            }
            // Demand jumps where a bid drops out, so the secant is kept well inside the bracket.
            trial = low < 0
                    ? site.leastPrice
                    : low + (high - low) * Arithmetic.clamp(lowExcess / (lowExcess - highExcess), 0.2, 0.8);
        }
    }

    private double demand(double at) {
        passes++;
        double seconds = 0;
        double dual = at * supply;
        for (int i = 0; i < bids.size() && bids.get(i).limit > at; i++) {
            Bid bid = bids.get(i);
            bid.answer(site, at, span);
            seconds += bid.seconds;
            dual += Math.max(0, bid.surplus);
        }
        bound = Math.min(bound, dual);
        return seconds;
    }

    /** Fills one beam after another. A slot may wrap around to the next beam, and outbid sensors get what time is left. */
    private void placeSlots() {
        int beam = 0;
        double clock = 0;
        for (Bid bid : bids) {
            bid.seconds = 0;
            if (span - clock < Math.max(site.minSlot, span * 1e-9)) {
                beam++;
                clock = 0;
            }
            if (beam >= site.accessPoint.beams()) {
                continue;
            }
            double left = span - clock;
            bid.answer(
                    site,
                    Math.min(price, bid.limit * (1 - ACCURACY)),
                    beam + 1 < site.accessPoint.beams() ? span : left);
            if (bid.seconds > left && bid.seconds - left < site.minSlot) {
                bid.seconds = left;
            }
            if (bid.value() <= site.energyPrice * bid.power() * bid.seconds) {
                bid.seconds = 0;
            } else if (bid.seconds <= left) {
                bid.slots.add(new Slot(beam, clock, bid.seconds, bid.power()));
                clock += bid.seconds;
            } else {
                double wrapped = Math.min(bid.seconds - left, clock);
                bid.slots.add(new Slot(beam + 1, 0, wrapped, bid.power()));
                bid.slots.add(new Slot(beam++, clock, left, bid.power()));
                clock = wrapped;
            }
        }
    }
}
