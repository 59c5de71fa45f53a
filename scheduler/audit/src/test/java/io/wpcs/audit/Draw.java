package io.wpcs.audit;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Policy;
import io.wpcs.optimizer.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A round over many orders of magnitude, with every policy and extension, and zero wherever it is allowed. */
final class Draw {
    private static final double NO_CAP = Double.POSITIVE_INFINITY;

    final AccessPoint accessPoint;
    final List<Sensor> sensors = new ArrayList<>();
    private final SplittableRandom random;

    /** With hardware: mostly slots, bumpy curves, radios, fade margins and identical sensors. */
    Draw(int seed, boolean hardware) {
        this.random = new SplittableRandom(seed);
        AccessPoint ideal = idealAccessPoint();
        this.accessPoint = hardware ? withHardware(ideal) : ideal;
        boolean capped = random.nextBoolean();
        int count = random.nextInt(1, 20);
        for (int i = 0; i < count; i++) {
            Sensor sensor = idealSensor("s" + i, capped);
            if (hardware) {
                boolean twin = i > 0 && random.nextInt(4) == 0;
                sensor = twin ? sensors.get(i - 1).toBuilder().sensorId("s" + i).build() : withHardware(sensor);
            }
            sensors.add(sensor);
        }
    }

    private AccessPoint idealAccessPoint() {
        return new AccessPoint(
                orZero(1e-6, 100),
                spread(0.01, 100),
                spread(0.01, 100),
                spread(1e2, 1e8),
                spread(1e-18, 1e-7),
                spread(0.01, 1),
                random.nextInt(5) == 0 ? 0 : spread(1e-3, 100),
                spread(1, 100),
                orZero(0.01, 10),
                Compression.values()[random.nextInt(2)],
                random.nextBoolean() ? NO_CAP : spread(1e-7, 10),
                Policy.values()[Math.max(0, random.nextInt(-3, 3))],
                spread(1, 5));
    }

    private AccessPoint withHardware(AccessPoint ideal) {
        AccessPoint.Builder builder = ideal.toBuilder().fadeMarginDb(random.nextBoolean() ? 0 : spread(0.1, 20));
        return (random.nextInt(6) == 0 ? builder : builder.beams(random.nextInt(1, 6))).build();
    }

    private Sensor idealSensor(String id, boolean capped) {
        return new Sensor(
                id,
                orZero(1e-12, 1),
                orZero(1e-4, 100),
                orZero(1e-4, 100),
                spread(1e1, 1e8),
                orZero(1e-14, 1e-8),
                orZero(1e-14, 1e-8),
                spread(1e4, 1e10),
                orZero(1e-16, 1e-9),
                capped ? orZero(1e-10, 1) : NO_CAP);
    }

    private Sensor withHardware(Sensor ideal) {
        boolean curved = accessPoint.beams() > 0 && random.nextInt(4) > 0;
        return ideal.toBuilder()
                .radioPower(random.nextBoolean() ? 0 : spread(1e-12, 1))
                .harvester(curved ? curveAround(ideal.channelGain()) : null)
                .build();
    }

    /** Near the most that the sensor can receive, so that a beam cuts it anywhere, at times right at its start. */
    private Harvester curveAround(double gain) {
        double peak = Math.min(accessPoint.powerBudget() / accessPoint.beams(), accessPoint.maxBeamPower());
        double most = 10 * Math.log10(gain * peak) + 30 - accessPoint.fadeMarginDb();
        double dbm = Math.max(-100, most + (random.nextInt(10) == 0 ? 0 : random.nextDouble(-40, 5)));
        List<Harvester.Point> points = new ArrayList<>();
        for (int left = random.nextInt(1, 14); left > 0 && dbm < 60; left--) {
            // A zero right at the cut would leave it to rounding whether there is any output, and so any optimum.
            boolean zero = random.nextInt(8) == 0 && dbm != most;
            points.add(new Harvester.Point(dbm, zero ? 0 : random.nextDouble()));
            dbm += spread(0.01, 8);
        }
        return Harvester.of(points);
    }

    private double spread(double min, double max) {
        return min * Math.pow(max / min, random.nextDouble());
    }

    private double orZero(double min, double max) {
        return random.nextInt(30) == 0 ? 0 : spread(min, max);
    }
}
