package io.wpcs.app.dashboard;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.wpcs.app.dashboard.Tally.Totals;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The city's page, for all its viewers.
 *
 * @param decidedAt the time of the last decision
 * @param quietAt when every access point will have gone quiet, unless more is decided
 * @param totals over the latest round of each access point that had not gone quiet by the last decision
 */
record CityView(
        long decidedAt,
        long quietAt,
        @Nullable Totals totals,
        List<Totals> history,
        Rejections.Summary rejections,
        @JsonIgnore List<Round> rounds) {
    static final Listing<Round> LISTING = new Listing<>(
            Round::id,
            Listing.ID,
            Map.of(
                    "reward", Round::reward,
                    "lambda", Round::lambda,
                    "sensors", Round::sensors,
                    "served", round -> (double) round.selected() / round.sensors(),
                    "energy", Round::energySpent,
                    "latency", Round::latencyMs,
                    "gap", Round::gap,
                    "decided", Round::decidedAt),
            Map.of());

    /** The view with one viewer's page of the list. */
    record Rendered(@JsonUnwrapped CityView view, Listing.Page<Round> accessPoints) {}

    Rendered render(Listing.Selection<Round> selection) {
        return new Rendered(this, selection.page(rounds));
    }
}
