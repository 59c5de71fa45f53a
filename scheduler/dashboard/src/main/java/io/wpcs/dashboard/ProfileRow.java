package io.wpcs.dashboard;

import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.HarvesterPoint;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A profile that a round used.
 *
 * @param harvester by rising input; empty if it has no curve
 */
record ProfileRow(
        String name, @Nullable Double sensingRate, @Nullable Double radioPower, List<Point> harvester) {
    /** A point of the curve. */
    record Point(double inputDbm, double efficiency) {}

    static ProfileRow of(DeviceProfile profile) {
        List<HarvesterPoint> curve = Objects.requireNonNullElse(profile.getHarvester(), List.of());
        return new ProfileRow(
                Objects.toString(profile.getName(), ""),
                profile.getSensingRate(),
                profile.getRadioPower(),
                curve.stream()
                        .map(point -> new Point(point.getInputDbm(), point.getEfficiency()))
                        .sorted(Comparator.comparingDouble(Point::inputDbm))
                        .toList());
    }
}
