package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.wpcs.operations.sensors.SensorList;
import io.wpcs.operations.sensors.SensorSummary;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The page that lists sensors as {@code wpcs sensors} does, for all its viewers.
 *
 * @param quietAt 0 if all are silent
 * @param complete false if there are more sensors than it holds
 */
record SensorListView(
        long since,
        long readAt,
        long quietAt,
        boolean complete,
        long roundsLeftOut,
        long starved,
        long silent,
        @JsonIgnore List<SensorSummary> all) {
    static final Listing<SensorSummary> LISTING = new Listing<>(
            SensorSummary::sensorId,
            Listing.ID,
            Map.of(
                    "heard",
                    SensorSummary::lastHeard,
                    "signal",
                    sensor -> Objects.requireNonNullElse(sensor.channelGainDb(), Double.NEGATIVE_INFINITY),
                    "served",
                    sensor -> (double) sensor.served() / sensor.rounds(),
                    "energy",
                    SensorSummary::energy,
                    "bits",
                    SensorSummary::plannedBits,
                    "delivered",
                    sensor -> Objects.requireNonNullElse(sensor.deliveredBits(), -1.0)),
            Map.of("starved", SensorSummary::starved, "silent", SensorSummary::silent));

    /** The view with one viewer's page of the list. */
    record Rendered(@JsonUnwrapped SensorListView view, Listing.Page<SensorSummary> sensors) {}

    static SensorListView of(SensorList list, long readAt) {
        return new SensorListView(
                list.sinceMs(),
                readAt,
                list.silent() < list.sensors().size() ? Long.MAX_VALUE : 0,
                list.complete(),
                list.roundsLeftOut(),
                list.starved(),
                list.silent(),
                list.sensors());
    }

    Rendered render(Listing.Selection<SensorSummary> selection) {
        return new Rendered(this, selection.page(all));
    }
}
