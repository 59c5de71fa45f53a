package io.wpcs.schemas;

import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.SensorAllocation;
import io.wpcs.schemas.v2.SensorFeedback;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/**
 * How the first version of each record, generated in this package, relates to the second, in {@code v2}. The second
 * keeps the first's fields in their places, and adds optional ones after them.
 */
final class FirstVersion {
    static final Set<Class<?>> CLASSES = Set.of(
            io.wpcs.schemas.SensorFeedback.class,
            AccessPointSettings.class,
            io.wpcs.schemas.AllocationDecision.class,
            io.wpcs.schemas.SensorAllocation.class,
            RewardTelemetry.class,
            RoundSettings.class,
            io.wpcs.schemas.RejectedFeedback.class);

    private static final String NAMESPACE = "io.wpcs.schemas";
    private static final Map<String, Schema> SCHEMAS =
            CLASSES.stream().collect(Collectors.toMap(Class::getSimpleName, SpecificData.get()::getSchema));

    private FirstVersion() {}

    /** The first version of a record's schema; none for a record that came with the second. */
    static Optional<Schema> schemaOf(Schema schema) {
        return Optional.ofNullable(SCHEMAS.get(schema.getName()));
    }

    /**
     * A schema under the first version's full names, for a registry. A consumer that resolves a registered schema
     * against its own may compare full names and ignore aliases, as Python's does, or load the class of that name.
     */
    static Schema renamed(Schema schema) {
        if (schemaOf(schema).filter(first -> !first.equals(schema)).isEmpty()) {
            return schema;
        }
        String text = schema.toString().replace(NAMESPACE + ".v2", NAMESPACE).replaceAll(",\"aliases\":\\[[^]]*]", "");
        return new Schema.Parser().parse(text);
    }

    /** The first version, read into and written from a class of {@code v2}. */
    static <T extends SpecificRecord> Optional<Version<T>> ofNewestClass(RecordType<T> newest) {
        Class<T> type = newest.type();
        return schemaOf(newest.schema()).map(first -> {
            if (type == SensorFeedback.class) {
                return new Version<>(
                        first,
                        record -> holds((SensorFeedback) record),
                        (value, start) -> type.cast(FeedbackBody.FIRST.read(value, start)),
                        (record, out) -> FeedbackBody.FIRST.write((SensorFeedback) record, out));
            }
            if (type == AllocationDecision.class) {
                return new Version<>(
                        first,
                        record -> holds((AllocationDecision) record),
                        (value, start) -> type.cast(DecisionBody.FIRST.read(value, start)),
                        (record, out) -> DecisionBody.FIRST.write((AllocationDecision) record, out));
            }
            Version<T> plain = newest.byAvro(first);
            if (type == RejectedFeedback.class) {
                return new Version<>(
                        first,
                        record -> true,
                        (value, start) -> type.cast(SensorInDetail.takeOut(
                                (RejectedFeedback) plain.reader().read(value, start))),
                        (record, out) ->
                                plain.writer().write(type.cast(SensorInDetail.putIn((RejectedFeedback) record)), out));
            }
            return new Version<>(first, record -> holds(first, record), plain.reader(), plain.writer());
        });
    }

    /** The first version, read into and written from its own class. */
    static <T extends SpecificRecord> Version<T> ofItsOwnClass(RecordType<T> first) {
        Class<T> type = first.type();
        if (type == io.wpcs.schemas.SensorFeedback.class) {
            return new Version<>(
                    first.schema(),
                    record -> true,
                    (value, start) -> type.cast(older(FeedbackBody.FIRST.read(value, start))),
                    (record, out) -> FeedbackBody.FIRST.write(copy(record, new SensorFeedback()), out));
        }
        if (type == io.wpcs.schemas.AllocationDecision.class) {
            return new Version<>(
                    first.schema(),
                    record -> true,
                    (value, start) -> type.cast(older(DecisionBody.FIRST.read(value, start))),
                    (record, out) -> DecisionBody.FIRST.write(newer((io.wpcs.schemas.AllocationDecision) record), out));
        }
        return first.byAvro(first.schema());
    }

    private static boolean holds(SensorFeedback feedback) {
        return feedback.getProfile() == null
                && feedback.getChannelGainDb() == null
                && feedback.getRadioPower() == null
                && feedback.getChannelGain() != null
                && feedback.getUtilityWeight() != null
                && feedback.getSensingRate() != null
                && feedback.getSensingEnergyPerBit() != null
                && feedback.getRewardEnergyPerBit() != null
                && feedback.getCpuFrequency() != null
                && feedback.getEnergyPerCycle() != null;
    }

    private static boolean holds(AllocationDecision decision) {
        for (SensorAllocation allocation : decision.getAllocations()) {
            if (allocation.getCharging() != null || allocation.getOutOfReach() != null) {
                return false;
            }
        }
        return true;
    }

    /** Whether the fields that the second version added are all absent, in the record and in those inside it. */
    private static boolean holds(Schema first, IndexedRecord record) {
        List<Schema.Field> fields = first.getFields();
        for (int i = 0; i < record.getSchema().getFields().size(); i++) {
            Object value = record.get(i);
            boolean fits = i >= fields.size()
                    ? value == null
                    : !(value instanceof IndexedRecord inner)
                            || holds(fields.get(i).schema(), inner);
            if (!fits) {
                return false;
            }
        }
        return true;
    }

    private static io.wpcs.schemas.SensorFeedback older(SensorFeedback feedback) {
        return new io.wpcs.schemas.SensorFeedback(
                feedback.getAccessPointId(),
                feedback.getSensorId(),
                feedback.getTimestamp(),
                feedback.getChannelGain(),
                feedback.getUtilityWeight(),
                feedback.getUtilityScale(),
                feedback.getSensingRate(),
                feedback.getSensingEnergyPerBit(),
                feedback.getRewardEnergyPerBit(),
                feedback.getCpuFrequency(),
                feedback.getEnergyPerCycle(),
                feedback.getMaxTransmitPower(),
                feedback.getExpectedSensors());
    }

    private static io.wpcs.schemas.AllocationDecision older(AllocationDecision decision) {
        List<io.wpcs.schemas.SensorAllocation> allocations =
                new ArrayList<>(decision.getAllocations().size());
        decision.getAllocations().forEach(one -> allocations.add(copy(one, new io.wpcs.schemas.SensorAllocation())));
        io.wpcs.schemas.AllocationDecision older = copy(decision, new io.wpcs.schemas.AllocationDecision());
        older.setAllocations(allocations);
        return older;
    }

    private static AllocationDecision newer(io.wpcs.schemas.AllocationDecision decision) {
        AllocationDecision newer = copy(decision, new AllocationDecision());
        newer.setAllocations(decision.getAllocations().stream()
                .map(one -> copy(one, new SensorAllocation()))
                .toList());
        return newer;
    }

    /** Copies the fields that both versions have. */
    private static <R extends IndexedRecord> R copy(IndexedRecord from, R to) {
        int shared = Math.min(
                from.getSchema().getFields().size(), to.getSchema().getFields().size());
        for (int i = 0; i < shared; i++) {
            to.put(i, from.get(i));
        }
        return to;
    }
}
