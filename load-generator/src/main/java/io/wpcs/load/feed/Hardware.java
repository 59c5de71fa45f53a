package io.wpcs.load.feed;

import io.wpcs.optimizer.Harvester.Point;
import io.wpcs.planner.Profile;
import java.util.List;
import java.util.Map;

/**
 * The devices and access points of the hardware preset. The curves are datasheet figures, rounded, as digitized in
 * AMBIENT-6G/dataset-harvesters. The other constants are plausible for small microcontrollers; none was measured.
 */
public final class Hardware {
    /** P0 in W. */
    public static final double POWER_BUDGET = 3;

    /** N0 in W: thermal noise in 10 kHz, with a noise figure of 10 dB. */
    public static final double NOISE_POWER = 4e-16;

    /** How many beams an access point has, unless the user says otherwise. */
    public static final int BEAMS = 1;

    /** A frugal radio, and the e-peas AEM40940 at 921 MHz, which turns on early. */
    public static final Profile BAND = new Device(0.03, 1e4, 1.5e-9, 1e-10, 2e6, 1e-10)
            .profile(
                    "band",
                    Map.of("radioPower", 2e-4),
                    List.of(
                            new Point(-20, 0.05),
                            new Point(-15, 0.26),
                            new Point(-12, 0.28),
                            new Point(-9, 0.28),
                            new Point(-6, 0.27),
                            new Point(-3, 0.24),
                            new Point(0, 0.22),
                            new Point(3, 0.19),
                            new Point(6, 0.16),
                            new Point(9, 0.12)));

    /** A hungry radio, and the Powercast P2110B at 915 MHz, which needs a strong beam and converts more of it. */
    public static final Profile WATCH = new Device(0.04, 2e3, 8e-9, 2e-9, 5e6, 8e-11)
            .profile(
                    "watch",
                    Map.of("radioPower", 1e-2),
                    List.of(
                            new Point(-12, 0.08),
                            new Point(-9, 0.44),
                            new Point(-6, 0.55),
                            new Point(-3, 0.52),
                            new Point(0, 0.59),
                            new Point(3, 0.63),
                            new Point(6, 0.59),
                            new Point(9, 0.51)));

    /** Half of the preset's sensors are of each. */
    public static final List<Profile> PROFILES = List.of(BAND, WATCH);

    static final Map<String, Number> ACCESS_POINT =
            Map.of("powerBudget", POWER_BUDGET, "noisePower", NOISE_POWER, "beams", BEAMS);

    private Hardware() {}
}
