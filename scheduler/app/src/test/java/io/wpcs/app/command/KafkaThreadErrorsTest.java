package io.wpcs.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.TestKafka;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class KafkaThreadErrorsTest {
    @Test
    void anErrorThatEndsAProducersThreadIsNamed() {
        TestKafka kafka = TestKafka.shared();
        String topic = TestKafka.uniquePrefix() + "any";
        kafka.createTopic(topic, 1, Map.of());
        CompletableFuture<String> fatal = new CompletableFuture<>();
        KafkaThreadErrors errors = new KafkaThreadErrors(fatal::complete);
        errors.install();
        var producer = kafka.producer(Map.of("client.id", "broken"));
        try {
            producer.send(TestKafka.json(topic, "key", "value"), (written, failure) -> {
                throw new NoClassDefFoundError("a/Class");
            });

            assertThat(fatal)
                    .succeedsWithin(TestKafka.PATIENCE)
                    .asString()
                    .startsWith("cannot go on after java.lang.NoClassDefFoundError: a/Class in ")
                    .endsWith("broken");
        } finally {
            errors.stop();
            producer.close(Duration.ZERO);
        }
    }
}
