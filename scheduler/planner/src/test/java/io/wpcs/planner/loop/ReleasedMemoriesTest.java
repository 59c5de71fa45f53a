package io.wpcs.planner.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wpcs.planner.Memory;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Later releases must read these bytes, which two rounds of one sensor left. */
class ReleasedMemoriesTest {
    private static final String STORED =
            "000000013f80000000000000000000003f8000003f8000003f8000003fb4d7bd3f8000003f8000003f8000003fb4d7bd3f80"
                    + "00003f8000003f8000003fb4d7bd228b27130edf0eed0001977420e3d002409900000000000041a000003ca3d70a7f008457"
                    + "37a7c5ac7ef1553000007b0a78cf7880784c7b8b0000000079e500006e1f6d5488f0000fa000794380806d6e6d5488f1";

    @Test
    void storedMemoriesStillOpenAndArePlannedFrom() {
        Rounds rounds = new Rounds();
        rounds.memory = new Memory(SensorMemories.of(HexFormat.of().parseHex(STORED)));
        SensorMemories.Estimate estimate = rounds.estimate("tag-é");

        assertThat(estimate.seenAt()).isEqualTo(rounds.start + 2000);
        assertThat(estimate.storedEnergy()).isCloseTo(2e-5, withinPercentage(1e-4));
        assertThat(estimate.recentData()).isEqualTo(20);
        assertThat(estimate.harvestShare()).isCloseTo(0.97, withinPercentage(0.2));
        rounds.start += 4000;
        assertThat(rounds.plan(rounds.report("tag-é", 1e-4, 2e-5, 1750))
                        .delivery()
                        .deliveredBits())
                .isEqualTo(150);
    }
}
