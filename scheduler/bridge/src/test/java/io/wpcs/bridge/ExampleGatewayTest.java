package io.wpcs.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** {@code examples/mqtt_gateway.py} against the rules of docs/gateway.md, with plans that are written by hand. */
class ExampleGatewayTest {
    private static final String TOPIC = "gateways/gateway-1/decision";
    private static final long HOUR_US = 3_600_000_000L;

    @RegisterExtension
    final Processes processes = new Processes();

    /** One slot of an hour, at 1 W. */
    private static String plan(long startAt, int part, int parts, String sensor, int beam) {
        return ("{'accessPointId':'gateway-1','startAt':%d,'part':%d,'parts':%d,'chargingUs':%d,'sensors':['%s'],"
                        + "'slots':[[0,1000000,%d,0,%d]],'tasks':[]}")
                .formatted(startAt, part, parts, HOUR_US, sensor, beam, HOUR_US)
                .replace('\'', '"');
    }

    @Test
    void runsWholePlansAtTheirTimeAndGoesDarkOnACancellationOrWithoutItsBroker(@TempDir Path folder)
            throws IOException {
        Mosquitto mqtt = new Mosquitto(processes, folder);
        Child gateway = mqtt.exampleGateway("--rounds", "0");
        TestKafka.until(() -> {
            mqtt.publish(TOPIC, List.of("not json"));
            return gateway.err().contains("neither a plan nor a cancellation");
        });
        long now = System.currentTimeMillis();
        long soon = now + 1000;

        mqtt.publish(
                TOPIC,
                List.of(
                        plan(now - HOUR_US / 500, 0, 1, "over", 0),
                        plan(now - 1, 0, 2, "incomplete", 0),
                        plan(soon, 0, 2, "watch", 0),
                        plan(soon, 0, 2, "watch", 0),
                        plan(soon, 1, 2, "ring", 1)));
        assertThat(Double.parseDouble(
                        gateway.awaitOutput("(\\S+) +beam 0 on watch").group(1)))
                .isGreaterThanOrEqualTo(soon / 1e3);
        gateway.awaitOutput("beam 1 on ring");
        mqtt.publish(
                TOPIC,
                List.of(
                        "{\"accessPointId\":\"gateway-1\",\"cancel\":true,\"at\":1}",
                        plan(soon, 0, 1, "repeat", 0),
                        plan(soon + 1, 0, 1, "tag", 2)));
        gateway.awaitOutput("beam 2 on tag");
        mqtt.kill();
        gateway.awaitOutput("beam 2 off");

        List<String> switches = gateway.out()
                .lines()
                .map(line -> line.replaceAll("^\\S+ +| \\d (on)? ?| at .*", " ").strip())
                .filter(line -> !line.startsWith("plan"))
                .toList();
        assertThat(switches.subList(0, 2)).containsExactlyInAnyOrder("beam watch", "beam ring");
        assertThat(switches.subList(2, 7)).containsExactly("beam off", "beam off", "cancelled", "beam tag", "beam off");
    }
}
