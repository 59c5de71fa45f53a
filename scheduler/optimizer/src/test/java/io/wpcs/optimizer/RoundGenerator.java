package io.wpcs.optimizer;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded random rounds. */
final class RoundGenerator {
    private static final double NO_CAP = Double.POSITIVE_INFINITY;

    private final long seed;
    private final SplittableRandom random;

    RoundGenerator(long seed) {
        this.seed = seed;
        this.random = new SplittableRandom(seed);
    }

    /** The paper's population, with 5 mW for each sensor. */
    CheckedRound paper(int count) {
        List<Sensor> sensors =
                IntStream.range(0, count).mapToObj(i -> paperSensor("s" + i)).toList();
        return new CheckedRound(
                "paper seed " + seed,
                AccessPoint.builder().powerBudget(5e-3 * count).build(),
                sensors);
    }

    Sensor paperSensor(String id) {
        return new Sensor(
                id,
                1e-3 * random.nextExponential(),
                0.04,
                1,
                random.nextDouble(1e4, 1e5),
                random.nextDouble(1e-12, 1e-11),
                random.nextDouble(1e-12, 1e-11),
                random.nextDouble(1e8, 1e9),
                random.nextDouble(1e-14, 1e-13),
                NO_CAP);
    }

    /** The paper's model, with every quantity spread over several orders of magnitude. */
    CheckedRound wide() {
        AccessPoint accessPoint = AccessPoint.builder()
                .powerBudget(spread(1e-5, 10))
                .chargingTime(spread(0.1, 10))
                .taskTime(spread(0.05, 20))
                .bandwidth(spread(1e3, 2e6))
                .noisePower(spread(1e-16, 1e-9))
                .conversionEfficiency(random.nextDouble(0.1, 0.9))
                .energyPrice(sometimesZero(0.01, 10))
                .maxCompressionRatio(spread(1, 25))
                .compressionExponent(spread(0.1, 5))
                .build();
        List<Sensor> sensors = new ArrayList<>();
        for (int i = random.nextInt(1, 25); i > 0; i--) {
            sensors.add(new Sensor(
                    "s" + i,
                    spread(1e-10, 1),
                    spread(1e-3, 10),
                    spread(1e-3, 10),
                    spread(1e2, 1e7),
                    spread(1e-12, 1e-11),
                    spread(1e-12, 1e-11),
                    spread(1e4, 3e9),
                    sometimesZero(1e-15, 1e-10),
                    NO_CAP));
        }
        return new CheckedRound("wide seed " + seed, accessPoint, sensors);
    }

    /** A wide round under any policy, and with each extension half of the time. */
    CheckedRound wideWithExtensions() {
        CheckedRound round = wide();
        AccessPoint accessPoint = round.accessPoint().toBuilder()
                .compression(random.nextBoolean() ? Compression.LOSSY : Compression.LOSSLESS)
                .maxBeamPower(random.nextBoolean() ? round.accessPoint().powerBudget() * spread(0.01, 1) : NO_CAP)
                .policy(policy())
                .build();
        boolean uplinkCaps = random.nextBoolean();
        List<Sensor> sensors = round.sensors().stream()
                .map(sensor -> sensor.toBuilder()
                        .maxTransmitPower(uplinkCaps ? spread(1e-8, 1e-2) : NO_CAP)
                        .build())
                .toList();
        return new CheckedRound(round.name(), accessPoint, sensors);
    }

    /** A wide round with any extensions, on real hardware: bumpy curves, radios that draw power, and identical sensors. */
    CheckedRound wideHardware() {
        CheckedRound round = wideWithExtensions();
        int beams = random.nextInt(8) == 0 ? 0 : (int) spread(1, random.nextInt(10) == 0 ? 1000 : 8);
        AccessPoint accessPoint = round.accessPoint().toBuilder()
                .powerBudget(
                        random.nextBoolean()
                                ? spread(0.1, 30)
                                : round.accessPoint().powerBudget())
                .beams(beams)
                .fadeMarginDb(random.nextBoolean() ? 0 : random.nextDouble(10))
                .build();
        List<Harvester> curves = List.of(bumpyCurve(), bumpyCurve(), bumpyCurve());
        boolean near = random.nextInt(4) > 0;
        List<Sensor> sensors = new ArrayList<>();
        for (Sensor ideal : round.sensors()) {
            Sensor.Builder sensor = ideal.toBuilder()
                    .channelGain(near ? spread(1e-6, 0.03) : ideal.channelGain())
                    .sensingEnergyPerBit(spread(1e-12, 1e-8))
                    .radioPower(random.nextInt(4) == 0 ? 0 : spread(1e-9, 0.1))
                    .harvester(beams == 0 || random.nextInt(5) == 0 ? null : curves.get(random.nextInt(3)));
            int copies = random.nextInt(6) == 0 ? random.nextInt(2, 13) : 1;
            for (int copy = 0; copy < copies; copy++) {
                sensors.add(sensor.sensorId(ideal.sensorId() + "-" + copy).build());
            }
        }
        return new CheckedRound("hardware seed " + seed, accessPoint, sensors);
    }

    /** One to 20 points, with dips, double peaks and dead spots. */
    Harvester bumpyCurve() {
        List<Harvester.Point> points = new ArrayList<>();
        double dbm = random.nextDouble(-40, -5);
        for (int i = random.nextInt(1, 21); i > 0; i--) {
            points.add(new Harvester.Point(dbm, random.nextInt(10) == 0 ? 0 : random.nextDouble(0.01, 0.8)));
            dbm += spread(0.1, 4.5);
        }
        return Harvester.of(points);
    }

    /** As {@link #extreme}, with any hardware. */
    CheckedRound extremeHardware() {
        CheckedRound round = extreme();
        int beams = random.nextInt(4) == 0 ? 0 : (int) edgy(1, random.nextBoolean() ? 4 : 1e6);
        List<Sensor> sensors = round.sensors().stream()
                .map(sensor -> extremeDevice(sensor, beams > 0))
                .toList();
        return new CheckedRound("extreme hardware seed " + seed, round.accessPoint(), sensors)
                .with(settings -> settings.beams(beams).fadeMarginDb(edgyFromZero(200)));
    }

    /** The sensor with any radio, and half of the time any curve if it may have one. */
    Sensor extremeDevice(Sensor sensor, boolean slotted) {
        return sensor.toBuilder()
                .radioPower(edgyFromZero(1e3))
                .harvester(slotted && random.nextBoolean() ? extremeCurve() : null)
                .build();
    }

    private Harvester extremeCurve() {
        return Harvester.of(random.ints(random.nextInt(1, 8), -150, 91)
                .distinct()
                .mapToObj(dbm -> new Harvester.Point(dbm, edgyFromZero(1)))
                .toList());
    }

    /** Anything that the records accept, the ends of each range included. */
    CheckedRound extreme() {
        AccessPoint accessPoint = new AccessPoint(
                random.nextInt(20) == 0 ? 0 : edgy(1e-18, 1e12),
                edgy(1e-9, 1e9),
                edgy(1e-9, 1e9),
                edgy(1e-3, 1e15),
                edgy(1e-30, 1e3),
                edgy(1e-9, 1),
                edgyFromZero(1e15),
                edgy(1, 1e6),
                edgyFromZero(100),
                random.nextBoolean() ? Compression.LOSSY : Compression.LOSSLESS,
                random.nextBoolean() ? NO_CAP : edgy(1e-18, 1e12),
                policy(),
                edgy(1, 1e6));
        List<Sensor> sensors = IntStream.range(0, random.nextInt(8))
                .mapToObj(i -> extremeSensor("s" + i))
                .toList();
        return new CheckedRound("extreme seed " + seed, accessPoint, sensors);
    }

    Sensor extremeSensor(String id) {
        return new Sensor(
                id,
                edgyFromZero(1),
                edgyFromZero(1e12),
                edgyFromZero(1e12),
                edgy(1e-6, 1e15),
                edgyFromZero(1e3),
                edgyFromZero(1e3),
                edgy(1e-3, 1e15),
                edgyFromZero(1e3),
                random.nextBoolean() ? NO_CAP : random.nextInt(20) == 0 ? Double.MAX_VALUE : edgyFromZero(1e6));
    }

    /** The next round: each gain moves by a log-normal factor. */
    CheckedRound faded(CheckedRound round, double sigma) {
        List<Sensor> sensors = round.sensors().stream()
                .map(sensor -> sensor.toBuilder()
                        .channelGain(Math.min(1, sensor.channelGain() * Math.exp(sigma * random.nextGaussian())))
                        .build())
                .toList();
        return new CheckedRound(round.name(), round.accessPoint(), sensors);
    }

    WarmStart absurdStart(CheckedRound round) {
        List<String> ids = round.sensors().stream().map(Sensor::sensorId).toList();
        return WarmStart.of(
                absurd(), ids, ids.stream().mapToDouble(id -> absurd()).toArray());
    }

    double spread(double min, double max) {
        return min * Math.pow(max / min, random.nextDouble());
    }

    private double absurd() {
        double[] values = {Double.NaN, NO_CAP, -NO_CAP, 0, -1, 1e300, Double.MIN_VALUE, spread(1e-30, 1e30)};
        return values[random.nextInt(values.length)];
    }

    private Policy policy() {
        return random.nextInt(4) > 0 ? Policy.OPTIMAL : Policy.values()[random.nextInt(1, 3)];
    }

    private double sometimesZero(double min, double max) {
        return random.nextInt(10) == 0 ? 0 : spread(min, max);
    }

    private double edgy(double min, double max) {
        return switch (random.nextInt(10)) {
            case 0 -> min;
            case 1 -> max;
            default -> spread(min, max);
        };
    }

    private double edgyFromZero(double max) {
        return switch (random.nextInt(20)) {
            case 0 -> 0;
            case 1 -> Double.MIN_VALUE;
            case 2 -> spread(1e-290, max);
            default -> edgy(1e-20 * max, max);
        };
    }
}
