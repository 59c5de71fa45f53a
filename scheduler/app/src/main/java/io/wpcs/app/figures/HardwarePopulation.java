package io.wpcs.app.figures;

import io.wpcs.load.feed.Device;
import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.Hardware;
import io.wpcs.load.feed.Profile;
import io.wpcs.load.feed.Report;
import io.wpcs.load.feed.Scenario;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** One access point of the load generator's hardware preset, round by round, as the optimizer gets it. */
public final class HardwarePopulation {
    private static final long ROUND_LENGTH_MS = 2000;
    private static final Map<String, Sensor> BY_PROFILE =
            Hardware.PROFILES.stream().collect(Collectors.toMap(Profile::name, HardwarePopulation::template));

    private final Feed feed;
    private final Report report = new Report();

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
        List<Sensor> sensors = new ArrayList<>();
        while (feed.next(report)) {
            sensors.add(Objects.requireNonNull(BY_PROFILE.get(report.profile())).toBuilder()
                    .sensorId(report.sensorId())
                    .channelGain(report.channelGain())
                    .build());
            if (sensors.size() == report.expectedSensors()) {
                break;
            }
        }
        return sensors;
    }

    private static Sensor template(Profile profile) {
        Device device = profile.device();
        return Sensor.builder()
                .sensorId(profile.name())
                .channelGain(0)
                .utilityWeight(device.utilityWeight())
                .sensingRate(device.sensingRate())
                .sensingEnergyPerBit(device.sensingEnergyPerBit())
                .rewardEnergyPerBit(device.rewardEnergyPerBit())
                .cpuFrequency(device.cpuFrequency())
                .energyPerCycle(device.energyPerCycle())
                .radioPower(profile.radioPower())
                .harvester(Harvester.of(profile.harvester().stream()
                        .map(point -> new Harvester.Point(point.inputDbm(), point.efficiency()))
                        .toList()))
                .build();
    }
}
