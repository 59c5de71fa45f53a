package io.wpcs.load.feed;

import io.wpcs.load.world.Fading;
import io.wpcs.planner.Profile;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** The paper's population: sensors that stay put, with exponential gains of mean 1e-3. */
final class PaperCrowd implements Crowd {
    private static final double MEAN_GAIN = 1e-3;
    private static final Fading FADING = new Fading(0.98);

    private final String[] sensorIds;
    private final Device[] devices;
    private final List<Profile> fleet;
    private final float[] amplitudes;
    private final SplittableRandom random;

    PaperCrowd(Scenario scenario) {
        int sensors = scenario.sensors();
        long seed = scenario.seed();
        fleet = scenario.fleet();
        random = new SplittableRandom(seed);
        sensorIds = new String[sensors];
        Arrays.setAll(sensorIds, i -> "s" + i);
        devices = new Device[scenario.accessPoints() * sensors];
        amplitudes = new float[2 * devices.length];
        RandomGenerator draws = new MersenneTwister(seed);
        for (int i = 0; i < devices.length; i++) {
            devices[i] = DeviceClass.PAPER.draw(draws);
            Fading.start(amplitudes, 2 * i, random);
        }
    }

    @Override
    public String accessPointId(int site) {
        return "ap-" + site;
    }

    @Override
    public boolean staggered() {
        return false;
    }

    @Override
    public int beginRound(int site, long nowMs) {
        return sensorIds.length;
    }

    @Override
    public void poll(int site, int member, FeedEvent report) {
        int sensor = site * sensorIds.length + member;
        report.sensorId = sensorIds[member];
        if (fleet.isEmpty()) {
            report.use(devices[sensor]);
        } else {
            report.use(fleet.get(sensor % fleet.size()));
        }
        report.channelGain = MEAN_GAIN * FADING.next(amplitudes, 2 * sensor, random);
    }
}
