package io.wpcs.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RunIT {
    @RegisterExtension
    final Processes processes = new Processes();

    @Test
    void theDemoShowsDecisionsAndStopsCleanly() {
        Child demo = processes.wpcs("demo");

        demo.awaitOutput("rounds \\d{2,}  served [1-9]\\d*/\\d+  reward \\S+  λ\\* \\S+  gap \\S+  latency \\d+ ms");

        assertThat(demo.stop()).isZero();
        assertThat(demo.out()).contains("Dashboard: http://127.0.0.1:");
        assertThat(demo.err()).doesNotContain("ERROR", "Exception");
    }

    @Test
    void anUnreachableBrokerIsOneLineWithItsAddress() {
        String address = "127.0.0.1:" + Processes.freePort();

        Child run = processes.wpcs("run", "--bootstrap-servers", address, "--set", "kafka.request.timeout.ms=500");

        assertThat(run.awaitExit()).isEqualTo(1);
        assertThat(run.err().lines()).singleElement().asString().contains("cannot reach Kafka at " + address);
    }
}
