package io.wpcs.app.profile;

import io.wpcs.app.files.Names;
import io.wpcs.app.files.Place;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.InvalidQuantityException;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.HarvesterPoint;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checked values for some of a profile's keys, and keys to drop. A later one overrides an earlier one. */
final class ProfileEdit {
    static final String HARVESTER = "harvester";

    /** All that a profile can hold, besides its name. */
    static final List<String> KEYS = Stream.concat(
                    SensorField.CONSTANTS.stream().map(SensorField::key), Stream.of(HARVESTER))
            .toList();

    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    /** The key of this name in any spelling. */
    static String key(String name, Place place) {
        if (Names.fold(name).equals(HARVESTER)) {
            return HARVESTER;
        }
        SensorField field = SensorField.find(name)
                .orElseThrow(() -> place.error(
                        "a profile has no key " + Names.quote(name) + "; " + Names.hint(name, KEYS, "keys")));
        if (field.isGain()) {
            throw place.error(field.key() + " belongs in each report, not in a profile");
        }
        return field.key();
    }

    void set(String key, double value, Place place) {
        values.put(key, SensorField.find(key).orElseThrow().check(value, place));
    }

    void setCurve(List<Harvester.Point> points, Place place) {
        try {
            setCurve(Harvester.of(points));
        } catch (InvalidQuantityException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }

    void setCurve(Harvester harvester) {
        values.put(
                HARVESTER,
                harvester.points().stream()
                        .map(point -> new HarvesterPoint(point.inputDbm(), point.efficiency()))
                        .toList());
    }

    void drop(String key) {
        values.put(key, null);
    }

    void add(ProfileEdit later) {
        values.putAll(later.values);
    }

    /** The profile that holds nothing else. */
    Profile alone(String name, Place place) {
        try {
            return Profile.of(name, applyTo(name, new DeviceProfile()));
        } catch (IllegalArgumentException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }

    /** A copy of the profile with these changes, under this name. */
    DeviceProfile applyTo(String name, DeviceProfile before) {
        DeviceProfile after = DeviceProfile.newBuilder(before).setName(name).build();
        values.forEach(after::put);
        return after;
    }
}
