package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sensor's page, for all its viewers.
 *
 * @param searchedFrom the time of the oldest decisions that were read
 * @param searching whether all access points that were asked for are still being read
 * @param reportsDenied whether the page needs the feedback, and may not read it
 * @param history its rounds, oldest first; none if it was not found
 */
record SensorView(
        long decidedAt,
        long quietAt,
        long searchedFrom,
        boolean searching,
        boolean reportsDenied,
        List<Round> history) {
    static final Listing<Round> LISTING = new Listing<>(
            Round::accessPoint,
            "round",
            Map.of(
                    "round",
                    Round::time,
                    "priority",
                    round -> round.sensor().priority(),
                    "power",
                    round -> round.sensor().beamPower(),
                    "charged",
                    round -> round.sensor().chargedFor(),
                    "store",
                    round -> round.sensor().shareStored(),
                    "delivered",
                    round -> round.sensor().delivered(),
                    "signal",
                    round -> round.sensor().signal(),
                    "bits",
                    round -> round.sensor().sensedBits()),
            Map.of());

    /** What to look for: a sensor, at one access point or at any. */
    record Search(String sensor, @Nullable String accessPoint) {}

    /** The sensor in the round that ends at {@code time}. */
    record Round(
            long time,
            String accessPoint,
            double lambda,
            @JsonUnwrapped SensorRow sensor) {}

    /** The view with one viewer's page of the rounds. */
    record Rendered(@JsonUnwrapped SensorView view, Listing.Page<Round> rounds) {}

    Rendered render(Listing.Selection<Round> selection) {
        return new Rendered(this, selection.page(history));
    }
}
