package io.wpcs.load.feed;

import static io.wpcs.load.feed.DeviceClass.BAND;
import static io.wpcs.load.feed.DeviceClass.GLASSES;
import static io.wpcs.load.feed.DeviceClass.WATCH;
import static io.wpcs.load.feed.Roster.AMPLITUDE;
import static io.wpcs.load.feed.Roster.FIELDS;
import static io.wpcs.load.feed.Roster.LEAVING_CHANCE;
import static io.wpcs.load.feed.Roster.VELOCITY_X;
import static io.wpcs.load.feed.Roster.VELOCITY_Y;
import static io.wpcs.load.feed.Roster.X;
import static io.wpcs.load.feed.Roster.Y;

import io.wpcs.load.world.Fading;
import io.wpcs.load.world.Walking;
import io.wpcs.planner.Profile;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Wearables in a grid of square cells, each with an access point above its middle.
 *
 * <p>A wearable moves when it is polled, and is then copied to the next roster of the cell that it has reached. So the
 * work is spread over the round, and the generator never pauses to move the whole city.
 */
final class CityCrowd implements Crowd {
    private static final float CELL_METRES = 30;
    private static final Fading STANDING = new Fading(Walking.STANDING_CORRELATION);
    private static final Fading WALKING = new Fading(Walking.WALKING_CORRELATION);
    private static final double STANDING_SHARE = 0.3;

    // Chances are for each round.
    private static final float RESIDENT_LEAVING_CHANCE = 0.01f;
    private static final float VISITOR_LEAVING_CHANCE = 0.1f;
    private static final double SURGE_CHANCE = 0.002;
    private static final int SURGE_ROUNDS = 5;
    private static final double SURGE_SHARE_EACH_ROUND = 0.3;

    private static final int DEVICE_MODELS = 1000;

    /** Half of the wearables are bands, four tenths watches and one tenth glasses. */
    static final List<DeviceClass> MIX = List.of(BAND, WATCH, BAND, WATCH, BAND, WATCH, BAND, WATCH, BAND, GLASSES);

    private final String idStart;
    private final List<Profile> fleet;
    private final int columns;
    private final double roundSeconds;
    private final int visitorsEachRound;
    private final Roster[] current;
    private final Roster[] next;
    private final int[] surgeRoundsLeft;
    private final Device[] models = new Device[DEVICE_MODELS];
    private final SplittableRandom random;
    private final PoissonDistribution arrivals;
    private long serials;

    CityCrowd(Scenario scenario, String idStart, double roundSeconds) {
        int accessPoints = scenario.accessPoints();
        int sensors = scenario.sensors();
        long seed = scenario.seed();
        this.idStart = idStart;
        this.fleet = scenario.fleet();
        this.roundSeconds = roundSeconds;
        columns = (int) Math.ceil(Math.sqrt(accessPoints));
        visitorsEachRound = (int) Math.ceil(SURGE_SHARE_EACH_ROUND * sensors);
        surgeRoundsLeft = new int[accessPoints];
        random = new SplittableRandom(seed);
        RandomGenerator draws = new MersenneTwister(seed);
        Arrays.setAll(models, i -> MIX.get(i % MIX.size()).draw(draws));
        arrivals = new PoissonDistribution(
                draws,
                (double) RESIDENT_LEAVING_CHANCE * sensors,
                PoissonDistribution.DEFAULT_EPSILON,
                PoissonDistribution.DEFAULT_MAX_ITERATIONS);
        current = new Roster[accessPoints];
        next = new Roster[accessPoints];
        for (int site = 0; site < accessPoints; site++) {
            current[site] = new Roster(sensors + sensors / 8);
            next[site] = new Roster(sensors + sensors / 8);
            join(next[site], sensors, RESIDENT_LEAVING_CHANCE);
        }
    }

    @Override
    public String accessPointId(int site) {
        return idStart + site / columns + "-" + site % columns;
    }

    @Override
    public boolean staggered() {
        return true;
    }

    @Override
    public int beginRound(int site, long nowMs) {
        Roster roster = next[site];
        next[site] = current[site];
        next[site].size = 0;
        current[site] = roster;
        join(next[site], arrivals.sample(), RESIDENT_LEAVING_CHANCE);
        if (random.nextDouble() < SURGE_CHANCE) {
            surgeRoundsLeft[site] = SURGE_ROUNDS;
        }
        if (surgeRoundsLeft[site] > 0) {
            surgeRoundsLeft[site]--;
            join(next[site], visitorsEachRound, VISITOR_LEAVING_CHANCE);
        }
        return roster.size;
    }

    @Override
    public void poll(int site, int member, FeedEvent report) {
        Roster roster = current[site];
        float[] state = roster.state;
        int at = member * FIELDS;
        long serial = roster.serials[member];
        report.sensorId = "w" + serial;
        if (fleet.isEmpty()) {
            report.use(models[(int) (serial % DEVICE_MODELS)]);
        } else {
            report.use(fleet.get((int) (serial % fleet.size())));
        }
        report.channelGain = gain(state, at);
        if (random.nextDouble() >= state[at + LEAVING_CHANCE]) {
            next[walk(site, state, at)].addCopy(roster, member);
        }
    }

    @Override
    public long preload(int site, int member) {
        return current[site].preload(member) + next[site].preload(next[site].size);
    }

    private double gain(float[] state, int at) {
        double mean = Walking.meanGain(state[at + X], state[at + Y]);
        Fading fading = state[at + VELOCITY_X] == 0 ? STANDING : WALKING;
        return mean * fading.next(state, at + AMPLITUDE, random);
    }

    /** Moves a wearable on by a round and returns its cell. At the edge of the city it turns back. */
    private int walk(int site, float[] state, int at) {
        if (random.nextDouble() < Walking.TURNING_CHANCE) {
            Walking.pickVelocity(state, at + VELOCITY_X, STANDING_SHARE, random);
        }
        float x = state[at + X] + (float) (state[at + VELOCITY_X] * roundSeconds);
        float y = state[at + Y] + (float) (state[at + VELOCITY_Y] * roundSeconds);
        int right = Math.round(x / CELL_METRES);
        int down = Math.round(y / CELL_METRES);
        int column = site % columns + right;
        int reached = site + down * columns + right;
        if (column < 0 || column >= columns || reached < 0 || reached >= current.length) {
            state[at + VELOCITY_X] *= -1;
            state[at + VELOCITY_Y] *= -1;
            return site;
        }
        state[at + X] = x - right * CELL_METRES;
        state[at + Y] = y - down * CELL_METRES;
        return reached;
    }

    private void join(Roster roster, int wearables, float leavingChance) {
        for (int i = 0; i < wearables; i++) {
            int at = roster.add(serials++);
            float[] state = roster.state;
            state[at + X] = (random.nextFloat() - 0.5f) * CELL_METRES;
            state[at + Y] = (random.nextFloat() - 0.5f) * CELL_METRES;
            state[at + LEAVING_CHANCE] = leavingChance;
            Walking.pickVelocity(state, at + VELOCITY_X, STANDING_SHARE, random);
            Fading.start(state, at + AMPLITUDE, random);
        }
    }
}
