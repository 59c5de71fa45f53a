package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.wpcs.dashboard.follow.Update;
import io.wpcs.dashboard.trouble.Troubles;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A page's own update, and the troubles at that moment. They are read apart, so that a page with no decision still has
 * its troubles, and one that may not read the settings still has its figures.
 */
record PageState<V>(Update<V> update, Troubles troubles) {
    /** What a browser gets. */
    record Event(
            @JsonUnwrapped Update<?> update,
            Troubles.Report troubles,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Update<InstancesView> instances) {}

    static Event ofCity(
            PageState<CityView> state, Update<InstancesView> instances, Listing.Selection<RoundFigures> selection) {
        Update<CityView.Rendered> page = state.update.map(view -> view.render(selection));
        CityView.Rendered city = page.view();
        Troubles.Report troubles = city == null
                ? state.troubles.ofCity(0, List.of())
                : state.troubles.ofCity(
                        city.view().decidedAt(),
                        city.accessPoints().rows().stream()
                                .map(RoundFigures::id)
                                .toList());
        return new Event(page, troubles, instances);
    }

    static Event ofAccessPoint(
            PageState<AccessPointView> state,
            String id,
            Listing.Selection<SensorRow> selection,
            Timeline.Window window) {
        AccessPointView view = state.update.view();
        return new Event(
                state.update.map(each -> each.render(selection, window)),
                view == null
                        ? state.troubles.ofAccessPoint(id, 0, Set.of())
                        : state.troubles.ofAccessPoint(id, view.round().decidedAt(), view.profileNames()),
                null);
    }

    static Event ofSensor(
            PageState<SensorView> state, SensorView.Search search, Listing.Selection<SensorView.Round> selection) {
        SensorView view = state.update.view();
        return new Event(
                state.update.map(each -> each.render(selection)),
                state.troubles.ofSensor(search.sensor(), search.accessPoint(), view == null ? 0 : view.decidedAt()),
                null);
    }
}
