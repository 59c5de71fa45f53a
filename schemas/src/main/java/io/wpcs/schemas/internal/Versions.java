package io.wpcs.schemas.internal;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.specific.AvroGenerated;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * The versions of the records' schemas. A new one needs its {@code .avsc} files and a row here. It keeps the fields of
 * the one before in their places, may make them optional, and adds optional ones after them.
 */
public final class Versions {
    /** Oldest first: the records that have a topic. */
    private static final List<List<Schema>> TABLE = List.of(
            List.of(
                    io.wpcs.schemas.SensorFeedback.getClassSchema(),
                    io.wpcs.schemas.AccessPointSettings.getClassSchema(),
                    io.wpcs.schemas.AllocationDecision.getClassSchema(),
                    io.wpcs.schemas.RewardTelemetry.getClassSchema(),
                    io.wpcs.schemas.RejectedFeedback.getClassSchema()),
            List.of(
                    io.wpcs.schemas.v2.SensorFeedback.getClassSchema(),
                    io.wpcs.schemas.v2.AccessPointSettings.getClassSchema(),
                    io.wpcs.schemas.v2.DeviceProfile.getClassSchema(),
                    io.wpcs.schemas.v2.AllocationDecision.getClassSchema(),
                    io.wpcs.schemas.v2.RewardTelemetry.getClassSchema(),
                    io.wpcs.schemas.v2.RejectedFeedback.getClassSchema()),
            List.of(
                    io.wpcs.schemas.v3.SensorFeedback.getClassSchema(),
                    io.wpcs.schemas.v3.AccessPointSettings.getClassSchema(),
                    io.wpcs.schemas.v3.DeviceProfile.getClassSchema(),
                    io.wpcs.schemas.v3.AllocationDecision.getClassSchema(),
                    io.wpcs.schemas.v3.RewardTelemetry.getClassSchema(),
                    io.wpcs.schemas.v3.RejectedFeedback.getClassSchema(),
                    io.wpcs.schemas.v3.FeedbackBatch.getClassSchema()));

    private static final String FIRST_NAMESPACE = "io.wpcs.schemas";
    private static final Pattern NAMESPACE = Pattern.compile(Pattern.quote(FIRST_NAMESPACE) + "(\\.v\\d+)?");

    static {
        // Avro instantiates only classes that it was told to trust.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> NAMESPACE.matcher(type.getPackageName()).matches()
                        && type.isAnnotationPresent(AvroGenerated.class)));
    }

    private Versions() {}

    /** Every version of every record that has a topic, oldest first. */
    public static List<Schema> all() {
        return TABLE.stream().flatMap(List::stream).toList();
    }

    /** The records that a version, counted from 1, brought or changed. */
    public static List<Schema> changedIn(int version) {
        return TABLE.get(version - 1);
    }

    /** The number of the newest version. */
    public static int newest() {
        return TABLE.size();
    }

    /** The versions of a record, oldest first, and last this one. A record inside another has only itself. */
    public static List<Schema> upTo(Schema schema) {
        List<Schema> named = all().stream()
                .filter(one -> one.getName().equals(schema.getName()))
                .toList();
        return named.contains(schema) ? named.subList(0, named.indexOf(schema) + 1) : List.of(schema);
    }

    /**
     * A schema under the first version's full names, for a registry. A consumer that resolves a registered schema
     * against its own may compare full names and ignore aliases, as Python's does, or load the class of that name.
     */
    public static Schema underFirstNames(Schema schema) {
        Schema first = upTo(schema).get(0);
        if (first.getNamespace().equals(schema.getNamespace())) {
            return schema;
        }
        String text = NAMESPACE.matcher(schema.toString()).replaceAll(first.getNamespace());
        return new Schema.Parser().parse(text.replaceAll(",\"aliases\":\\[[^]]*]", ""));
    }
}
