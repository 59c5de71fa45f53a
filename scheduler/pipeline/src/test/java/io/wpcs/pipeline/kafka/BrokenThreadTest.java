package io.wpcs.pipeline.kafka;

import static io.wpcs.testing.TestKafka.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.cumulative.CumulativeCounter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A jar that is replaced under a running process gives errors that Reactor passes to no subscriber. */
@Isolated("Awaitility would fail the other tests on its uncaught errors")
class BrokenThreadTest {
    @RegisterExtension
    final Site site = new Site();

    /** These are counted on the receiver's, the worker's and the sender's thread. */
    @ParameterizedTest
    @ValueSource(strings = {"wpcs.events", "wpcs.bad.settings", "wpcs.decisions"})
    void theSchedulerEndsAndNamesTheErrorSoThatAnotherTakesOver(String counter) {
        site.createTopics();
        site.sendSettings("other", "not JSON");
        site.sendRound("ap", 0);

        Pipeline broken = site.start(failingAt(counter));

        // Not with Awaitility, which fails on the thread's uncaught error.
        assertThat(broken.ended())
                .failsWithin(PATIENCE)
                .withThrowableThat()
                .havingCause()
                .withMessage("cannot go on after java.lang.NoClassDefFoundError: a/Class");
        site.start();
        site.sendRound("ap", 1);
        assertThat(site.telemetry(2)).hasSize(2);
    }

    private static SimpleMeterRegistry failingAt(String name) {
        return new SimpleMeterRegistry() {
            @Override
            protected Counter newCounter(Meter.Id id) {
                return !id.getName().equals(name)
                        ? super.newCounter(id)
                        : new CumulativeCounter(id) {
                            @Override
                            public void increment(double amount) {
                                throw new NoClassDefFoundError("a/Class");
                            }
                        };
            }
        };
    }
}
