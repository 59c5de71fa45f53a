package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.TestKafka;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class QuotaTest {
    /** Their rejections take 20 MB, which is 80 s of the quota. */
    private static final int RECORDS = 5000;

    @RegisterExtension
    final Site site = new Site();

    @Test
    void aBacklogIsWorkedOffUnderAProduceQuotaWithNoTransactionLost() {
        site.property("client.id", site.groupId()).createTopics();
        site.kafka.send(Collections.nCopies(RECORDS, TestKafka.record(site.topics.feedback(), "ap", new byte[4000])));
        setQuota(250_000.0);

        site.start();

        site.warning("quota");
        TestKafka.until(() -> site.handled() > RECORDS / 4);
        assertThat(site.handled()).isLessThan(RECORDS / 2);
        setQuota(null);
        assertThat(site.rejections(RECORDS)).hasSize(RECORDS);
        assertThat(site.count("wpcs.restarts")).isZero();
    }

    private void setQuota(Double bytesPerSecond) {
        ClientQuotaEntity client = new ClientQuotaEntity(Map.of(ClientQuotaEntity.CLIENT_ID, site.groupId()));
        var rate = new ClientQuotaAlteration.Op("producer_byte_rate", bytesPerSecond);
        site.admin(admin -> admin.alterClientQuotas(List.of(new ClientQuotaAlteration(client, List.of(rate))))
                .all());
    }
}
