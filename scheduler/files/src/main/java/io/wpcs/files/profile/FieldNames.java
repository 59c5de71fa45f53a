package io.wpcs.files.profile;

import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.planner.SensorField;
import java.util.Optional;
import java.util.stream.Stream;

/** How files name a sensor's fields, and what they are told of a wrong value. */
public final class FieldNames {
    private FieldNames() {}

    /** The field of this name in any spelling, which may end with the field's own unit: "CPU frequency (Hz)". */
    public static Optional<SensorField> find(String name) {
        for (SensorField field : SensorField.ALL) {
            if (field.key().equals(name)) {
                return Optional.of(field);
            }
        }
        String folded = Names.fold(name);
        return SensorField.ALL.stream()
                .filter(field -> spellings(field).anyMatch(folded::equals))
                .findFirst();
    }

    /** The value, if it is in the field's range. */
    public static double check(SensorField field, double value, Place place) {
        String given = field.key() + " is " + value;
        if (field.equals(SensorField.GAIN_DB) && value > 0) {
            throw place.error(given + ", but must be at most 0; a path loss of 30 dB is a gain of -30");
        }
        if (field.equals(SensorField.GAIN) && value < 0) {
            throw place.error(given + ", but must be from 0 to 1; if it is in dB, call it channelGainDb");
        }
        try {
            return field.check().applyAsDouble(value);
        } catch (IllegalArgumentException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }

    /** An energy is in J, with or without the bit or the cycle that its name ends with. */
    private static Stream<String> spellings(SensorField field) {
        Stream<String> units = field.unit().startsWith("J")
                ? Stream.of("", "J", "J/" + field.key().replaceFirst(".*Per", ""))
                : Stream.of("", field.unit());
        return units.map(ending -> Names.fold(field.key() + ending));
    }
}
