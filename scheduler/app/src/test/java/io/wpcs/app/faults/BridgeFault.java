package io.wpcs.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.random.RandomGenerator;

/** What can befall a {@link BridgeRig}. */
enum BridgeFault {
    KILL_BRIDGE("kill -9 of the bridge"),
    TERMINATE_BRIDGE("SIGTERM to the bridge"),
    KILL_MOSQUITTO("kill -9 of Mosquitto"),
    KILL_KAFKA("kill -9 of Kafka"),
    KILL_KAFKA_THEN_BRIDGE("kill -9 of Kafka, then the bridge"),
    RESET_MQTT("MQTT link cut, then reset");

    private static final int ROUND_MS = 2000;

    final String label;

    BridgeFault(String label) {
        this.label = label;
    }

    /** Strikes, starts again what it ended, and returns the time from the blow until every gateway had a new schedule. */
    Duration inject(BridgeRig rig, RandomGenerator random) {
        Rig.pause(random.nextInt(ROUND_MS));
        long struckAt = System.currentTimeMillis();
        switch (this) {
            case KILL_BRIDGE -> rig.bridge().kill();
            case TERMINATE_BRIDGE ->
                assertThat(rig.bridge().stop()).as("%s", rig.bridge()).isZero();
            case KILL_MOSQUITTO -> rig.restartMosquitto();
            case KILL_KAFKA, KILL_KAFKA_THEN_BRIDGE -> {
                rig.brokers.kill(0);
                Rig.pause(random.nextInt(ROUND_MS));
                if (this == KILL_KAFKA_THEN_BRIDGE) {
                    rig.bridge().kill();
                }
                rig.brokers.start(0);
            }
            case RESET_MQTT -> {
                rig.link.cut();
                Rig.pause(random.nextInt(ROUND_MS));
                rig.link.reset();
                rig.link.mend();
            }
        }
        if (this == KILL_BRIDGE || this == TERMINATE_BRIDGE || this == KILL_KAFKA_THEN_BRIDGE) {
            rig.startBridge();
        }
        rig.awaitSchedules();
        return Duration.ofMillis(System.currentTimeMillis() - struckAt);
    }
}
