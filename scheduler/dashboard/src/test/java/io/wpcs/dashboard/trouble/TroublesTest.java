package io.wpcs.dashboard.trouble;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.dashboard.follow.Update;
import io.wpcs.dashboard.trouble.IgnoredRecords.Ignored;
import io.wpcs.dashboard.trouble.IgnoredRecords.Kind;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RejectedFeedback;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class TroublesTest {
    private static final long NOW = 1_750_000_000_000L;
    /** The value is the fault, if it is not empty. */
    private static final Judge JUDGE = (key, value) ->
            Optional.ofNullable(value).map(bytes -> new String(bytes, UTF_8)).filter(fault -> !fault.isEmpty());

    private final RejectionLog log = new RejectionLog(Topics.DEFAULT, Codecs.defaults());
    private final IgnoredRecords ignored = new IgnoredRecords(Topics.DEFAULT, new Judges(() -> JUDGE, () -> JUDGE));

    private void reject(String accessPoint, String sensor, String detail, long time) {
        var record = new RejectedFeedback(
                accessPoint,
                RejectionReason.LATE,
                detail,
                0,
                0L,
                Instant.ofEpochMilli(time),
                ByteBuffer.allocate(0),
                0,
                sensor,
                null);
        log.add(new Subscriptions.Entry<>(record, time, false));
    }

    private void write(Kind kind, String key, String fault) {
        byte[] value = fault == null ? null : fault.getBytes(UTF_8);
        ignored.handler(kind, JUDGE).accept(new ConsumerRecord<>("topic", 0, 0, key.getBytes(UTF_8), value));
    }

    private Troubles troubles() {
        return new Troubles(live(log.view(0)), live(ignored.view(0)));
    }

    private static <V> Update<V> live(V view) {
        return new Update<>(Update.Status.LIVE, null, 0, 0, view);
    }

    @Test
    void eachPageGetsItsOwnRecentRejections() {
        reject("dock", "w1", "too old to count", NOW - 400_000);
        reject("dock", "w1", "second", NOW);
        reject("dock", "w1", "first", NOW - 1000);
        reject("dock", "w2", "other sensor", NOW - 2000);
        reject("hall", "w1", "elsewhere", NOW - 3000);
        reject(null, null, "unreadable", NOW - 4000);

        assertThat(troubles().ofAccessPoint("dock", NOW, Set.of()).rejections())
                .extracting(Troubles.Group::count, group -> group.latest().detail())
                .containsExactly(tuple(2L, "second"), tuple(1L, "other sensor"));
        assertThat(troubles().ofSensor("w1", null, NOW).rejectedTotal()).isEqualTo(3);
        assertThat(troubles().ofSensor("w1", "hall", NOW).rejectedTotal()).isOne();
        Troubles.Report city = troubles().ofCity(NOW, List.of("dock", "fine"));
        assertThat(city.rejections())
                .extracting(Troubles.Group::count, group -> group.latest().accessPoint())
                .containsExactly(tuple(3L, "dock"), tuple(1L, "hall"), tuple(1L, null));
        assertThat(city.marks()).containsOnlyKeys("dock").containsValue(new Troubles.Mark(3, false));
        assertThat(troubles().ofCity(NOW + 302_000, List.of()).rejectedTotal()).isZero();
    }

    @Test
    void aFloodIsBoundedAndSaysFromWhenItCounts() {
        for (int n = 0; n < Rejections.BACKLOG + 5000; n++) {
            reject("ap-" + n, "s", n == 0 ? "x".repeat(10_000) : "x", NOW + n);
            if (n == 0) {
                assertThat(log.view(0).rejections().get(0).detail()).hasSize(601);
            }
        }

        Troubles.Report city = troubles().ofCity(NOW, List.of());

        assertThat(city.rejectedTotal()).isEqualTo(Rejections.BACKLOG);
        assertThat(city.since()).isEqualTo(NOW + 4000);
        assertThat(city.rejections()).hasSize(Troubles.MAX_ROWS);
    }

    @Test
    void aKeyIsIgnoredUntilAGoodRecordOrATombstoneFollows() {
        List.of("mended", "removed", "\"dock\"", "hall").forEach(key -> write(Kind.SETTINGS, key, "bad"));
        write(Kind.SETTINGS, "mended", "");
        write(Kind.SETTINGS, "removed", null);
        write(Kind.SETTINGS, "dock", "");
        write(Kind.PROFILE, "dock", "a profile of that name");
        write(Kind.PROFILE, "band", "bad");

        assertThat(troubles().ofCity(0, List.of()).ignoredTotal()).isEqualTo(4);
        assertThat(troubles().ofAccessPoint("dock", 0, Set.of("band")).ignored())
                .extracting(Ignored::key)
                .containsExactlyInAnyOrder("\"dock\"", "band");
        assertThat(troubles().ofCity(0, List.of("dock", "mended", "band")).marks())
                .containsOnlyKeys("dock");
    }

    @Test
    void aSerializersKeyBelongsToTheIdInIt() {
        assertThat(List.of(
                        "dock 1",
                        "\"dock 1\"",
                        "'dock 1'",
                        " dock 1\r\n",
                        "\uFEFF\"dock 1\"\n",
                        "\fdock 1",
                        "\0\0\0\0\7\fdock 1",
                        "{\"site\": \"x\", \"accessPointId\": \"dock 1\"}",
                        "{\"schema\":{\"type\":\"string\"},\"payload\":\"dock 1\"}",
                        "{\"ap\":\"dock 1\"}",
                        "Struct{accessPointId=dock 1}"))
                .map(MeantKey::of)
                .containsOnly("dock 1");
        assertThat(List.of("", "{}", "\"", "a\"b"))
                .allMatch(key -> MeantKey.of(key).equals(key));
    }

    @Test
    void aTopicThatCannotBeReadIsNotCalledClean() {
        var refused = new Update<List<Ignored>>(Update.Status.FAILING, "no Read on it", 0, 0, null);

        Troubles.Report city = new Troubles(live(log.view(0)), refused).ofCity(0, List.of());

        assertThat(city.complete()).isFalse();
        assertThat(city.problems()).containsExactly("Settings and profiles: no Read on it");
    }
}
