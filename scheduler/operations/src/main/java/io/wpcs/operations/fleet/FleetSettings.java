package io.wpcs.operations.fleet;

import io.wpcs.optimizer.Harvester;
import io.wpcs.planner.Profile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * The profiles by name, and the values that each access point has for itself by its id.
 */
public record FleetSettings(
        NavigableMap<String, Profile> profiles, NavigableMap<String, Map<String, Object>> accessPoints) {
    /** A profile's values by key, with its curve as a list of points under {@code harvester}. */
    public static Map<String, Object> valuesOf(Profile profile) {
        Map<String, Object> values = new LinkedHashMap<>(profile.constants());
        List<Harvester.Point> curve = profile.curve();
        if (curve != null) {
            values.put("harvester", curve);
        }
        return values;
    }
}
