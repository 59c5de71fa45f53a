package io.wpcs.pipeline.kafka;

import static io.wpcs.pipeline.kafka.Site.PAST;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class BadRecordsTest {
    @RegisterExtension
    final Site site = new Site();

    @Test
    void aFloodOfGarbageIsRejectedQuietlyAndTheStreamGoesOn() {
        Pipeline pipeline = site.idleTimeoutMs(600_000).start();
        byte[] good = site.report("ap", "a", PAST, 2).value();
        byte[] foreign = good.clone();
        foreign[4]++;
        byte[] hugeString = ByteBuffer.allocate(15)
                .put(good, 0, 10)
                .put(new byte[] {-2, -1, -1, -1, 7})
                .array();
        byte[] nested = ("{\"x\":" + "[".repeat(5000)).getBytes(UTF_8);
        List<byte[]> garbage = Arrays.asList(null, new byte[0], Arrays.copyOf(good, 40), foreign, hugeString, nested);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>(List.of(site.report("ap", "a", PAST, 2)));
        for (int i = 0; i < 3000; i++) {
            records.add(TestKafka.record(site.topics.feedback(), "ap", garbage.get(i % garbage.size())));
        }
        records.add(site.report("ap", "b", PAST, 2));

        site.kafka.send(records);

        assertThat(site.telemetry(1)).extracting(RewardTelemetry::getSensors).containsExactly(2);
        assertThat(site.rejections(3000))
                .hasSize(3000)
                .allMatch(rejection -> rejection.getReason() == RejectionReason.MALFORMED);
        site.assertVerifyAccepts();
        pipeline.close();
        assertThat(site.warnings())
                .filteredOn(line -> line.contains("MALFORMED"))
                .hasSizeBetween(1, 6);
    }

    @Test
    void wrongClocksAreRejectedWithAHintAndTheOthersAreUntouched() {
        site.idleTimeoutMs(600_000).start();
        long now = System.currentTimeMillis();

        site.kafka.send(List.of(
                site.report("ap", "a", PAST, 2),
                site.report("ap", "tomorrow", now + 90_000_000, 1),
                site.report("ap", "seconds", now / 1000, 1),
                site.report("ap", "micros", now * 1000, 1),
                site.report("ap", "b", PAST, 2)));

        assertThat(site.telemetry(1)).extracting(RewardTelemetry::getSensors).containsExactly(2);
        assertThat(site.rejections(3))
                .extracting(RejectedFeedback::getDetail)
                .satisfiesExactly(
                        detail -> assertThat(detail).contains("1 day ahead"),
                        detail -> assertThat(detail).contains("like seconds"),
                        detail -> assertThat(detail).contains("like microseconds"));
    }
}
