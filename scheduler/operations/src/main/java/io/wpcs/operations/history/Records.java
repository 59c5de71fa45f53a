package io.wpcs.operations.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.ClusterException;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Slot;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.v2.ChargingSlot;
import io.wpcs.schemas.v2.SensorAllocation;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a Kafka record. */
public final class Records {
    private Records() {}

    /** Empty if it has none. */
    public static String key(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    /** Empty if the value is unreadable. */
    public static <T extends SpecificRecord> Optional<T> read(
            RecordReader<T> reader, ConsumerRecord<byte[], byte[]> record) {
        try {
            return Optional.of(reader.read(record.value()));
        } catch (UnreadableRecordException e) {
            return Optional.empty();
        }
    }

    /**
     * A record that a scheduler wrote.
     *
     * @throws ClusterException if it is unreadable, since an answer without it could be wrong
     */
    public static <T extends SpecificRecord> T output(RecordReader<T> reader, ConsumerRecord<byte[], byte[]> record) {
        try {
            return reader.read(record.value());
        } catch (UnreadableRecordException e) {
            throw new ClusterException("cannot read " + place(record) + ": " + e.getMessage());
        }
    }

    public static String place(ConsumerRecord<byte[], byte[]> record) {
        return record.topic() + "-" + record.partition() + " offset " + record.offset();
    }

    /** An allocation of a decision, as the optimizer gave it. */
    public static Allocation allocation(SensorAllocation record) {
        return new Allocation(
                record.getSensorId(),
                record.getBeamPower(),
                record.getSensedBits(),
                record.getCompressionRatio(),
                record.getSensingTime(),
                record.getCompressionTime(),
                record.getTransmitTime(),
                record.getTransmitPower(),
                record.getEnergyReward(),
                record.getPriority(),
                slots(record.getCharging()),
                Boolean.TRUE.equals(record.getOutOfReach()));
    }

    private static List<Slot> slots(@Nullable List<ChargingSlot> records) {
        Slot[] slots = new Slot[records == null ? 0 : records.size()];
        for (int i = 0; records != null && i < slots.length; i++) {
            ChargingSlot slot = records.get(i);
            slots[i] = new Slot(slot.getBeam(), slot.getStart(), slot.getDuration(), slot.getPower());
        }
        return List.of(slots);
    }
}
