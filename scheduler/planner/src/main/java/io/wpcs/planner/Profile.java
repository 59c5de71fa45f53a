package io.wpcs.planner;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.optimizer.Harvester;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The constants of one kind of device, checked. It need not hold them all, since a report may give the rest. Immutable. */
public final class Profile {
    private static final int MAX_NAME_LENGTH = 256;
    static final String NAME_RULE = "must be from 1 to " + MAX_NAME_LENGTH + " characters of text";

    /** What holds for a report that has no profile. */
    static final Profile NONE = new Profile("none", Map.of(), null);

    private final String name;
    private final double[] values =
            SensorField.ALL.stream().mapToDouble(SensorField::byDefault).toArray();
    private final int given;
    private final @Nullable List<Harvester.Point> curve;
    private final @Nullable Harvester harvester;
    private final int recordBytes;

    /**
     * @param constants by key; others than {@link SensorField#CONSTANTS} are passed over
     * @throws IllegalArgumentException naming what is wrong
     */
    public Profile(String name, Map<String, ?> constants, @Nullable List<Harvester.Point> curve) {
        if (!isName(name)) {
            throw new IllegalArgumentException("a profile's name " + NAME_RULE);
        }
        int bits = 0;
        for (SensorField field : SensorField.CONSTANTS) {
            if (constants.get(field.key()) instanceof Number value) {
                // JSON has no infinity, and no cap is as good as the largest one.
                values[field.index()] = Math.min(field.check().applyAsDouble(value.doubleValue()), Double.MAX_VALUE);
                bits |= field.bit();
            }
        }
        String fault = StoreCheck.ofConstants(field -> values[field.index()]);
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
        this.name = name;
        this.given = bits;
        this.harvester = curve == null ? null : Harvester.of(curve);
        this.curve = curve == null ? null : List.copyOf(curve);
        // As text, it is a little longer than as JSON, which is the longest of its records.
        this.recordBytes = toString().getBytes(UTF_8).length;
    }

    static boolean isName(String name) {
        return !name.isEmpty() && name.length() <= MAX_NAME_LENGTH && Ids.isText(name);
    }

    public String name() {
        return name;
    }

    public boolean gives(SensorField field) {
        return (given & field.bit()) != 0;
    }

    /** Its own value, or else the field's default. */
    public double value(SensorField field) {
        return values[field.index()];
    }

    /** Those that it gives, by key. */
    public Map<String, Double> constants() {
        Map<String, Double> constants = new LinkedHashMap<>();
        SensorField.CONSTANTS.stream().filter(this::gives).forEach(field -> constants.put(field.key(), value(field)));
        return constants;
    }

    /** The harvester's points as they were given. */
    public @Nullable List<Harvester.Point> curve() {
        return curve;
    }

    public @Nullable Harvester harvester() {
        return harvester;
    }

    int given() {
        return given;
    }

    double[] values() {
        return values;
    }

    /** The most that it takes in a record. */
    int recordBytes() {
        return recordBytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Profile that
                && name.equals(that.name)
                && given == that.given
                && Arrays.equals(values, that.values)
                && Objects.equals(curve, that.curve);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return "Profile[name=" + name + ", constants=" + constants() + ", harvester=" + curve + "]";
    }
}
