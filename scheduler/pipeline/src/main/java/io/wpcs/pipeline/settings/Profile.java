package io.wpcs.pipeline.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.SensorQuantity;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v2.DeviceProfile;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constants of one kind of device, checked. Immutable. */
@SuppressWarnings("EnumOrdinal") // Indexes and bits for the hot path; none is stored.
public final class Profile {
    private static final int MAX_NAME_LENGTH = 256;
    static final String NAME_RULE = "must be from 1 to " + MAX_NAME_LENGTH + " characters of text";

    /** What a profile can give: a sensor's quantities but its gain. */
    public static final List<SensorQuantity> CONSTANTS = Arrays.stream(SensorQuantity.values())
            .filter(quantity -> quantity != SensorQuantity.CHANNEL_GAIN)
            .toList();

    private final DeviceProfile record;
    private final String json;
    private final double[] values = new double[SensorQuantity.values().length];
    private final @Nullable Harvester harvester;
    private final int given;

    private Profile(DeviceProfile record) {
        Arrays.fill(values, Double.NaN);
        int bits = 0;
        for (SensorQuantity quantity : CONSTANTS) {
            if (record.get(quantity.key()) instanceof Double value) {
                // JSON has no infinity, and no cap is as good as the largest one.
                values[quantity.ordinal()] = Math.min(quantity.check(value), Double.MAX_VALUE);
                record.put(quantity.key(), values[quantity.ordinal()]);
                bits |= 1 << quantity.ordinal();
            }
        }
        this.given = bits;
        this.harvester = record.getHarvester() == null
                ? null
                : Harvester.of(record.getHarvester().stream()
                        .map(point -> new Harvester.Point(point.getInputDbm(), point.getEfficiency()))
                        .toList());
        this.record = record;
        this.json = new String(RecordWriter.json().write(record), UTF_8);
    }

    /**
     * Checks a profile. It need not hold every constant, since a report may give the rest.
     *
     * @throws IllegalArgumentException naming what is wrong
     */
    public static Profile of(String name, DeviceProfile record) {
        if (!isName(name)) {
            throw new IllegalArgumentException("a profile's name " + NAME_RULE);
        }
        if (record.getName() != null && !record.getName().equals(name)) {
            throw new IllegalArgumentException("name differs from the key");
        }
        DeviceProfile copy = new DeviceProfile();
        record.getSchema().getFields().forEach(field -> copy.put(field.pos(), record.get(field.pos())));
        copy.setName(name);
        return new Profile(copy);
    }

    static boolean isName(String name) {
        return !name.isEmpty() && name.length() <= MAX_NAME_LENGTH && Ids.isText(name);
    }

    public String name() {
        return record.getName();
    }

    /** NaN if the profile does not give it. */
    public double value(SensorQuantity quantity) {
        return values[quantity.ordinal()];
    }

    /** The quantities that it gives, as a bit for each ordinal. */
    public int given() {
        return given;
    }

    public @Nullable Harvester harvester() {
        return harvester;
    }

    /** Gives a builder all that the profile has. */
    public Sensor.Builder applyTo(Sensor.Builder sensor) {
        CONSTANTS.stream()
                .filter(quantity -> !Double.isNaN(value(quantity)))
                .forEach(quantity -> quantity.set(sensor, value(quantity)));
        return sensor.harvester(harvester);
    }

    /** With its name. It is shared, and must not be changed. */
    public DeviceProfile record() {
        return record;
    }

    /** The record as JSON, which is the longest of its forms. */
    public String json() {
        return json;
    }
}
