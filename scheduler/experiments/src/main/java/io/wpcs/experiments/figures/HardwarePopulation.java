package io.wpcs.experiments.figures;

import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.FeedEvent;
import io.wpcs.load.feed.Hardware;
import io.wpcs.load.feed.Scenario;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Sensor;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.planner.SensorField;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One access point of the load generator's hardware preset, round by round, as the optimizer gets it. */
public final class HardwarePopulation {
    private static final long ROUND_LENGTH_MS = 2000;
    private static final Map<String, Profile> BY_NAME =
            Hardware.PROFILES.stream().collect(Collectors.toMap(Profile::name, profile -> profile));

    private final Feed feed;
    private final FeedEvent report = new FeedEvent();

    /** The first round has exactly this many sensors. After that they walk, fade, join and leave. */
    public HardwarePopulation(int sensors, long seed) {
        feed = Scenario.endlessHardware(1, sensors, seed).feed(ROUND_LENGTH_MS);
    }

    /** These settings, with the preset's budget, noise and beams. */
    public static AccessPoint.Builder accessPoint(AccessPoint base) {
        return base.toBuilder()
                .powerBudget(Hardware.POWER_BUDGET)
                .noisePower(Hardware.NOISE_POWER)
                .beams(Hardware.BEAMS);
    }

    public List<Sensor> nextRound() {
        ReportTable reports = new ReportTable(1);
        while (feed.next(report)) {
            reports.put(
                    Report.of(report.sensorId(), null, 0, Map.of(SensorField.GAIN, report.channelGain())),
                    BY_NAME.get(report.profile()));
            if (reports.size() == report.expectedSensors()) {
                break;
            }
        }
        return new Round("", 0, ROUND_LENGTH_MS, AppliedSettings.DEFAULT, reports).sensors();
    }
}
