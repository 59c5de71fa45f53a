package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.wpcs.cluster.Beams;
import io.wpcs.dashboard.RoundTotals.Totals;
import io.wpcs.dashboard.trouble.Rejections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The city's page, for all its viewers.
 *
 * @param decidedAt the time of the last decision
 * @param quietAt when every access point will have gone quiet, unless more is decided
 * @param totals over the latest round of each access point that had not gone quiet by the last decision
 * @param beamsOff null while all are on
 * @param dataSampled whether the planned data is estimated from some of the decisions
 */
record CityView(
        long decidedAt,
        long quietAt,
        @Nullable Totals totals,
        List<Totals> history,
        Rejections.Summary rejections,
        StaleAndUnsolved.@Nullable Summary mishaps,
        @Nullable BeamsOff beamsOff,
        Inventory.Summary inventory,
        boolean dataSampled,
        HeatMap heatMap,
        @JsonIgnore List<RoundFigures> rounds) {
    static final Listing<RoundFigures> LISTING = new Listing<>(
            RoundFigures::id,
            Listing.ID,
            Map.ofEntries(
                    Map.entry("reward", RoundFigures::shownReward),
                    Map.entry("delivered", RoundFigures::delivered),
                    Map.entry("dead", RoundFigures::deadSensors),
                    Map.entry("lambda", RoundFigures::lambda),
                    Map.entry("sensors", RoundFigures::sensors),
                    Map.entry("served", RoundFigures::shareServed),
                    Map.entry("reach", RoundFigures::outOfReach),
                    Map.entry("energy", RoundFigures::energySpent),
                    Map.entry("latency", RoundFigures::latencyMs),
                    Map.entry("gap", RoundFigures::gap),
                    Map.entry("decided", RoundFigures::decidedAt)),
            Map.of());

    /** Off are all but the exceptions, or else just those. Only the first few are {@code named}. */
    record BeamsOff(boolean allBut, int exceptions, List<String> named) {
        private static final int MAX_NAMED = 8;

        static @Nullable BeamsOff of(Beams beams) {
            return beams.anyOff()
                    ? new BeamsOff(
                            beams.offByDefault(),
                            beams.exceptions().size(),
                            beams.exceptions().stream().limit(MAX_NAMED).toList())
                    : null;
        }
    }

    /** The view with one viewer's page of the list. */
    record Rendered(@JsonUnwrapped CityView view, Listing.Page<RoundFigures> accessPoints) {}

    Rendered render(Listing.Selection<RoundFigures> selection) {
        return new Rendered(this, selection.page(rounds));
    }
}
