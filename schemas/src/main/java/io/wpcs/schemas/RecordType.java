package io.wpcs.schemas;

import io.wpcs.schemas.v2.AccessPointSettings;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.ChargingSlot;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.HarvesterPoint;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.RoundSettings;
import io.wpcs.schemas.v2.SensorAllocation;
import io.wpcs.schemas.v2.SensorFeedback;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;

/** One generated class, and the versions of its schema. */
record RecordType<T extends SpecificRecord>(Class<T> type, SpecificData model, Schema schema) {
    private static final Set<Class<?>> GENERATED = Set.of(
            SensorFeedback.class,
            DeviceProfile.class,
            HarvesterPoint.class,
            AccessPointSettings.class,
            AllocationDecision.class,
            SensorAllocation.class,
            ChargingSlot.class,
            RewardTelemetry.class,
            RoundSettings.class,
            ClosedBy.class,
            RejectedFeedback.class,
            RejectionReason.class);

    static {
        // Avro instantiates only classes that it was told to trust.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), GENERATED::contains, FirstVersion.CLASSES::contains));
    }

    static <T extends SpecificRecord> RecordType<T> of(Class<T> type) {
        SpecificData model = SpecificData.getForClass(type);
        return new RecordType<>(type, model, model.getSchema(type));
    }

    /** Every version of the schemas of the records that have a topic. */
    static List<Schema> published() {
        return Stream.of(
                        SensorFeedback.getClassSchema(),
                        DeviceProfile.getClassSchema(),
                        AccessPointSettings.getClassSchema(),
                        AllocationDecision.getClassSchema(),
                        RewardTelemetry.getClassSchema(),
                        RejectedFeedback.getClassSchema())
                .flatMap(newest -> Stream.concat(FirstVersion.schemaOf(newest).stream(), Stream.of(newest)))
                .toList();
    }

    /** Every field of settings and profiles is optional, so any unknown one would pass for one that took effect. */
    boolean refusesUnknownFields() {
        return schema.getName().equals(AccessPointSettings.class.getSimpleName()) || type == DeviceProfile.class;
    }

    /** Oldest first. The last is the class's own, and holds every record. */
    List<Version<T>> versions() {
        return FirstVersion.CLASSES.contains(type)
                ? List.of(FirstVersion.ofItsOwnClass(this))
                : Stream.concat(FirstVersion.ofNewestClass(this).stream(), Stream.of(newest()))
                        .toList();
    }

    /** Reads and writes one of our schemas by Avro's own code, which takes the class's fields by position. */
    Version<T> byAvro(Schema written) {
        DatumReader<T> resolving = new SpecificDatumReader<>(written, schema, model);
        return new Version<>(
                written,
                record -> true,
                (value, start) -> {
                    BinaryDecoder in = DecoderFactory.get().binaryDecoder(value, start, value.length - start, null);
                    T record = resolving.read(null, in);
                    if (!in.isEnd()) {
                        throw new IOException("bytes follow the end of the record");
                    }
                    return record;
                },
                new SpecificDatumWriter<T>(written, model)::write);
    }

    private Version<T> newest() {
        if (type == SensorFeedback.class) {
            return new Version<>(
                    schema,
                    record -> true,
                    (value, start) -> type.cast(FeedbackBody.SECOND.read(value, start)),
                    (record, out) -> FeedbackBody.SECOND.write((SensorFeedback) record, out));
        }
        if (type == AllocationDecision.class) {
            return new Version<>(
                    schema,
                    record -> true,
                    (value, start) -> type.cast(DecisionBody.SECOND.read(value, start)),
                    (record, out) -> DecisionBody.SECOND.write((AllocationDecision) record, out));
        }
        return byAvro(schema);
    }
}
