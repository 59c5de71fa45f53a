package io.wpcs.load.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.load.feed.LoopPreset;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.SensorQuantity;
import io.wpcs.optimizer.Slot;
import io.wpcs.planner.Profile;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

class WearableTest {
    private static final AccessPoint RADIO =
            AccessPoint.builder().noisePower(4e-16).beams(1).build();
    private static final float[] STRONG = {0x1p-10f};

    /** Harvests half of what reaches it, and spends 1 nJ and 0.1 ms on a bit. */
    private static final Profile PLAIN = new Profile(
            "plain",
            Map.of(
                    "utilityWeight",
                    1,
                    "sensingRate",
                    1e4,
                    "sensingEnergyPerBit",
                    1e-9,
                    "rewardEnergyPerBit",
                    0,
                    "cpuFrequency",
                    1e9,
                    "energyPerCycle",
                    0,
                    "storage",
                    1e-3,
                    "reserveEnergy",
                    1e-4,
                    "wakeEnergy",
                    1e-5,
                    "sleepPower",
                    1e-6),
            null);

    static Allocation task(double bits, double ratio, double airtime, double power) {
        return new Allocation("w0", 0, bits, ratio, 0, 0, airtime, power, 0, 0);
    }

    /** Without sleep the two agree exactly. With it, they differ by when in the round it is lost. */
    @ParameterizedTest
    @CsvFileSource(resources = "/wearable-rounds.csv", numLinesToSkip = 1)
    void aRoundComesOutAsInTheSteppedModel(ArgumentsAccessor row) {
        Profile preset = LoopPreset.FLEET.profiles().stream()
                .filter(one -> one.name().equals(row.getString(0)))
                .findFirst()
                .orElseThrow();
        Map<String, Double> constants = preset.constants();
        constants.put("sleepPower", row.getDouble(2));
        Circuit circuit = new Circuit(new Profile("case", constants, row.getBoolean(1) ? preset.curve() : null), RADIO);
        Wearable wearable = new Wearable(circuit, row.getDouble(3), row.getDouble(4), 0);
        float[] gains = new float[2];
        for (int k = 0; k < gains.length; k++) {
            int at = 5 + 7 * k;
            gains[k] = row.getFloat(at);
            wearable.charge(k, 0, new Slot(0, 0, row.getDouble(at + 1), row.getDouble(at + 2)));
            wearable.task(
                    k,
                    1,
                    task(row.getDouble(at + 3), row.getDouble(at + 4), row.getDouble(at + 5), row.getDouble(at + 6)));
        }
        Wearable watched = wearable.copy();

        wearable.liveUntil(2, gains, 0);
        IntStream.rangeClosed(1, 37).forEach(step -> watched.liveUntil(2.0 * step / 37, gains, 0));

        double joules = row.getDouble(2) + 1e-13;
        for (Wearable one : List.of(wearable, watched)) {
            assertThat(one.stored()).isCloseTo(row.getDouble(19), within(joules));
            assertThat(one.deliveredBits())
                    .isCloseTo(
                            row.getDouble(20), within(joules / circuit.value(SensorQuantity.SENSING_ENERGY_PER_BIT)));
        }
    }

    @Test
    void inTheMiddleOfASlotOrATaskItHasDoneThatPart() {
        Wearable wearable = new Wearable(new Circuit(PLAIN, RADIO), 1, 2e-4, 0);
        wearable.charge(0, 0.5, new Slot(0, 0.2, 0.4, 0.2048));
        wearable.task(0, 1.5, task(6000, 1, 0.2, 1e-5));

        wearable.liveUntil(0.8, STRONG, 0);
        assertThat(wearable.stored()).isCloseTo(2e-4 + 1e-5 - 0.8e-6, within(1e-15));
        wearable.liveUntil(1.9, STRONG, 0);
        assertThat(wearable.stored()).isCloseTo(2e-4 + 4e-5 - 1e-5 - 4e-6 - 1.9e-6, within(1e-15));
        assertThat(wearable.deliveredBits()).isZero();
        wearable.liveUntil(2.3, STRONG, 0);
        assertThat(wearable.deliveredBits()).isEqualTo(6000);
    }

    @Test
    void dataIsLostIfTheChannelHasFadedByTheEndOfTheTask() {
        Wearable wearable = new Wearable(new Circuit(PLAIN, RADIO), 1, 2e-4, 0);
        wearable.task(0, 1.5, task(6000, 1, 0.2, 1e-9));
        wearable.liveUntil(2, STRONG, 0);
        Wearable faded = wearable.copy();

        wearable.liveUntil(3, STRONG, 0);
        faded.liveUntil(3, new float[] {1e-7f}, 0);

        assertThat(wearable.deliveredBits()).isEqualTo(6000);
        assertThat(faded.deliveredBits()).isZero();
        assertThat(faded.stored()).isEqualTo(wearable.stored());
    }

    @Test
    void lossyCompressionLowersTheWorthAndNotTheCounter() {
        AccessPoint lossy = RADIO.toBuilder()
                .compression(Compression.LOSSY)
                .compressionExponent(1)
                .build();
        Wearable wearable = new Wearable(new Circuit(PLAIN, lossy), 1, 2e-4, 0);
        wearable.task(0, 0, task(1000, 4, 0.2, 1e-6));

        wearable.liveUntil(1, STRONG, 0);

        assertThat(List.of(wearable.deliveredBits(), wearable.usefulBits())).containsExactly(1000.0, 500.0);
    }
}
