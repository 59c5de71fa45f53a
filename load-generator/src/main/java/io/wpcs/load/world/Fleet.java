package io.wpcs.load.world;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.planner.Ids;
import io.wpcs.planner.Profile;
import io.wpcs.planner.SensorField;
import java.util.List;

/**
 * The wearables of a world.
 *
 * @param profiles which they take in turn
 * @param leastHarvest each harvester achieves a share of its profile's curve, uniform from this to 1
 * @param gainNoiseDb the standard deviation of the error in each reported gain
 */
public record Fleet(List<Profile> profiles, Readings readings, double leastHarvest, double gainNoiseDb) {
    private static final double MOST_NOISE_DB = 30;

    public Fleet {
        profiles = List.copyOf(profiles);
        Ranges.check("the least harvest", leastHarvest, 0, 1);
        Ranges.check("the gains' noise", gainNoiseDb, 0, MOST_NOISE_DB);
        for (Profile profile : profiles) {
            if (readings == Readings.VOLTAGE && !profile.gives(SensorField.CAPACITANCE)) {
                throw new IllegalArgumentException("profile " + Ids.quote(profile.name())
                        + " has no capacitance, which readings of the voltage need; add it");
            }
        }
    }

    /** One for each profile. Throws an {@link IllegalArgumentException} if one lacks a constant. */
    public List<Circuit> circuits(AccessPoint accessPoint) {
        return profiles.stream()
                .map(profile -> new Circuit(profile, accessPoint))
                .toList();
    }
}
