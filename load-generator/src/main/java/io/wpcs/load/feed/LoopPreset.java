package io.wpcs.load.feed;

import io.wpcs.load.world.Fleet;
import io.wpcs.load.world.Hall;
import io.wpcs.load.world.Readings;
import io.wpcs.load.world.World;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The devices and access points of the closed loop's preset: those of {@link Hardware} with a capacitor, and a tag. The
 * stores and sleep currents are plausible for such boards; none was measured.
 */
public final class LoopPreset {
    private static final Profile BAND = with(
            Hardware.BAND,
            "loop-band",
            Map.of(
                    "storage",
                    1.1e-3,
                    "reserveEnergy",
                    7.2e-4,
                    "wakeEnergy",
                    3e-5,
                    "sleepPower",
                    2e-6,
                    "capacitance",
                    1e-4,
                    "maxTransmitPower",
                    1e-3));

    private static final Profile WATCH = with(
            Hardware.WATCH,
            "loop-watch",
            Map.of(
                    "storage",
                    7.8e-4,
                    "reserveEnergy",
                    5.2e-4,
                    "wakeEnergy",
                    5e-5,
                    "sleepPower",
                    1e-6,
                    "capacitance",
                    1e-3,
                    "maxTransmitPower",
                    2e-3));

    private static final Profile TAG = with(
            new Device(0.02, 1e3, 5e-9, 1e-10, 2e6, 1e-10)
                    .profile("tag", Map.of("radioPower", 2e-5), Hardware.BAND.curve()),
            "loop-tag",
            Map.of(
                    "storage",
                    2.6e-5,
                    "reserveEnergy",
                    1.3e-5,
                    "wakeEnergy",
                    2e-6,
                    "sleepPower",
                    1e-7,
                    "capacitance",
                    1e-5,
                    "maxTransmitPower",
                    1e-5));

    /** A third of each kind, with honest harvesters, and exact readings of their stores. */
    public static final Fleet FLEET = new Fleet(List.of(BAND, WATCH, TAG), Readings.ENERGY, 1, 0);

    /** The settings that the preset gives a value. */
    public static final List<String> KEYS =
            List.of("powerBudget", "noisePower", "beams", "horizonMs", "minSlotTime", "chargingTime", "taskTime");

    private static final long LEAST_HORIZON_MS = 60_000;
    private static final long LEAST_HORIZON_ROUNDS = 30;
    private static final double MIN_SLOT_TIME = 0.01;

    private LoopPreset() {}

    /**
     * A value for each of {@link #KEYS}. Charging and tasks share the round evenly, or one takes what the other leaves.
     *
     * @param given the user's values, which stay
     */
    public static Map<String, Object> settings(long roundLengthMs, Map<String, ?> given) {
        Map<String, Object> values = new HashMap<>(Hardware.ACCESS_POINT);
        double chargingTime =
                given.get("chargingTime") instanceof Double own ? own : rest(roundLengthMs, given.get("taskTime"));
        values.put("chargingTime", chargingTime);
        values.put("taskTime", rest(roundLengthMs, chargingTime));
        values.put("horizonMs", Math.max(LEAST_HORIZON_MS, LEAST_HORIZON_ROUNDS * roundLengthMs));
        values.put("minSlotTime", Math.min(MIN_SLOT_TIME, chargingTime));
        values.replaceAll((key, value) -> Objects.requireNonNullElse(given.get(key), value));
        return values;
    }

    private static double rest(long roundLengthMs, @Nullable Object taken) {
        double round = roundLengthMs / 1000.0;
        return taken instanceof Double seconds && seconds < round
                ? BigDecimal.valueOf(round)
                        .subtract(BigDecimal.valueOf(seconds))
                        .doubleValue()
                : round / 2;
    }

    static World.Design design(int sensors, long roundLengthMs) {
        Map<String, Object> values = settings(roundLengthMs, Map.of());
        values.put("roundLengthMs", roundLengthMs);
        return new World.Design(Hall.DEFAULT, sensors, FLEET, AppliedSettings.of(values));
    }

    private static Profile with(Profile base, String name, Map<String, Double> more) {
        Map<String, Double> constants = base.constants();
        constants.putAll(more);
        return new Profile(name, constants, base.curve());
    }
}
