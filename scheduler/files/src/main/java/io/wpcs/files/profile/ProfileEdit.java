package io.wpcs.files.profile;

import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.InvalidQuantityException;
import io.wpcs.planner.Profile;
import io.wpcs.planner.SensorField;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checked values for some of a profile's keys, and keys to drop. A later one overrides an earlier one. */
public final class ProfileEdit {
    public static final String HARVESTER = "harvester";

    /** All that a profile can hold, besides its name. */
    static final List<String> KEYS = Stream.concat(
                    SensorField.CONSTANTS.stream().map(SensorField::key), Stream.of(HARVESTER))
            .toList();

    /** Null for a key that is dropped, and for the harvester if {@link #curve} replaces it. */
    private final Map<String, @Nullable Double> values = new LinkedHashMap<>();

    private @Nullable List<Harvester.Point> curve;

    /** The key of this name in any spelling. */
    public static String key(String name, Place place) {
        if (Names.fold(name).equals(HARVESTER)) {
            return HARVESTER;
        }
        SensorField field = FieldNames.find(name)
                .orElseThrow(() -> place.error(
                        "a profile has no key " + Names.quote(name) + "; " + Names.hint(name, KEYS, "keys")));
        if (!SensorField.CONSTANTS.contains(field)) {
            throw place.error(field.key() + " belongs in each report, not in a profile");
        }
        return field.key();
    }

    void set(String key, double value, Place place) {
        values.put(key, FieldNames.check(FieldNames.find(key).orElseThrow(), value, place));
    }

    void setCurve(List<Harvester.Point> points, Place place) {
        try {
            setCurve(Harvester.of(points));
        } catch (InvalidQuantityException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }

    void setCurve(Harvester harvester) {
        drop(HARVESTER);
        curve = harvester.points();
    }

    public void drop(String key) {
        values.put(key, null);
        curve = key.equals(HARVESTER) ? null : curve;
    }

    void add(ProfileEdit later) {
        values.putAll(later.values);
        curve = later.values.containsKey(HARVESTER) ? later.curve : curve;
    }

    /** The profile that holds nothing else. */
    public Profile alone(String name, Place place) {
        return applyTo(name, null, place);
    }

    /** A profile with these changes, under this name. */
    public Profile applyTo(String name, @Nullable Profile before, Place place) {
        Map<String, @Nullable Double> constants = new HashMap<>(before == null ? Map.of() : before.constants());
        constants.putAll(values);
        List<Harvester.Point> points = before == null || values.containsKey(HARVESTER) ? curve : before.curve();
        try {
            return new Profile(name, constants, points);
        } catch (IllegalArgumentException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }
}
