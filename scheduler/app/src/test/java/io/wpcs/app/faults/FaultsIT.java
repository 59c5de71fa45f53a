package io.wpcs.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.testing.Run;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.Processes;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The short version of {@link Campaign}. It judges by {@code verify}, never by the clock. */
@Order(1) // The longest goes first, so that the others run beside it.
class FaultsIT {
    @RegisterExtension
    final Processes processes = new Processes();

    @TempDir
    Path directory;

    @Test
    void decidesOnceAndStaysWarmThroughKillsFreezesAndABrokerRestart() throws Exception {
        survive(1, Fault.KILL_IN_TRANSACTION, Fault.FREEZE_IN_TRANSACTION, Fault.CHANGE_PROFILE, Fault.RESTART_BROKER);
    }

    @Test
    void decidesOnceAndStaysWarmWhenOneOfThreeBrokersIsLostAndTheNetworkIsCut() throws Exception {
        survive(3, Fault.LOSE_BROKER, Fault.CUT_IN_TRANSACTION);
    }

    @Test
    void aBridgeLosesNoReportAndMisplacesNoScheduleWhenItOrMosquittoIsKilled() throws Exception {
        try (BridgeRig rig = new BridgeRig(processes, directory)) {
            SplittableRandom random = new SplittableRandom(1);
            BridgeFault.KILL_BRIDGE.inject(rig, random);
            BridgeFault.KILL_MOSQUITTO.inject(rig, random);
            rig.finish();
        }
    }

    private void survive(int brokers, Fault... faults) throws Exception {
        try (Rig rig = new Rig(processes, directory, brokers, Rig.FRUGAL)) {
            rig.addHardware();
            rig.mend();
            SplittableRandom random = new SplittableRandom(1);
            for (Fault fault : faults) {
                fault.inject(rig, random);
            }
            rig.verify();

            Run audit = rig.finish();

            RecordReader<RewardTelemetry> reader = Codecs.defaults().reader(RewardTelemetry.class);
            assertThat(rig.kafka().read(Topics.DEFAULT.telemetry()))
                    .filteredOn(record -> !reader.read(record.value()).getWarmStart())
                    .as("cold starts")
                    .hasSize((int) audit.tally("Access points"));
        }
    }
}
