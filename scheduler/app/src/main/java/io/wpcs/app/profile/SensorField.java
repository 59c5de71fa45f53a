package io.wpcs.app.profile;

import io.wpcs.app.files.Names;
import io.wpcs.app.files.Place;
import io.wpcs.optimizer.InvalidQuantityException;
import io.wpcs.optimizer.SensorQuantity;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A number that a file can give for a sensor or a profile: a {@link SensorQuantity}, or the gain in dB.
 *
 * @param key its name in files and records
 */
public record SensorField(String key, String unit, SensorQuantity quantity) {
    /** The gain in dB. */
    public static final SensorField GAIN_DB = new SensorField("channelGainDb", "dB", SensorQuantity.CHANNEL_GAIN);

    /** Every field of a sensor. */
    public static final List<SensorField> ALL = Stream.concat(
                    Arrays.stream(SensorQuantity.values()).map(one -> new SensorField(one.key(), one.unit(), one)),
                    Stream.of(GAIN_DB))
            .toList();

    /** Those that a profile may hold. */
    public static final List<SensorField> CONSTANTS =
            ALL.stream().filter(field -> !field.isGain()).toList();

    /** The field of this name in any spelling, which may end with the field's own unit: "CPU frequency (Hz)". */
    public static Optional<SensorField> find(String name) {
        for (SensorField field : ALL) {
            if (field.key.equals(name)) {
                return Optional.of(field);
            }
        }
        String folded = Names.fold(name);
        return ALL.stream()
                .filter(field -> field.spellings().anyMatch(folded::equals))
                .findFirst();
    }

    public boolean isGain() {
        return quantity == SensorQuantity.CHANNEL_GAIN;
    }

    /** The value, if it is in this field's range. */
    public double check(double value, Place place) {
        if (equals(GAIN_DB)) {
            if (value > 0) {
                throw place.error(
                        key + " is " + value + ", but must be at most 0; a path loss of 30 dB is a gain of -30");
            }
            return value;
        }
        if (isGain() && value < 0) {
            throw place.error(
                    key + " is " + value + ", but must be from 0 to 1; if it is in dB, call it channelGainDb");
        }
        try {
            return quantity.check(value);
        } catch (InvalidQuantityException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }

    /** An energy is in J, with or without the bit or the cycle that its name ends with. */
    private Stream<String> spellings() {
        Stream<String> units =
                unit.startsWith("J") ? Stream.of("", "J", "J/" + key.replaceFirst(".*Per", "")) : Stream.of("", unit);
        return units.map(ending -> Names.fold(key + ending));
    }
}
