package io.wpcs.planner;

import static io.wpcs.planner.SensorField.GAIN;
import static io.wpcs.planner.SensorField.GAIN_DB;

import io.wpcs.optimizer.AccessPoint;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a sensor said of itself, checked: its gain, and any of its constants. A profile gives the rest. Immutable.
 *
 * <p>A <em>full</em> report has every required constant, and a <em>short</em> one lacks some.
 */
public final class Report {
    private static final SensorField[] FIELDS = SensorField.ALL.toArray(SensorField[]::new);
    private static final int REQUIRED = SensorField.CONSTANTS.stream()
            .filter(SensorField::required)
            .mapToInt(SensorField::bit)
            .sum();

    /** What rounding a gain to whole decibels can change. */
    private static final double GAINS_AGREE_DB = 0.5;

    private final String sensorId;
    private final @Nullable String profile;
    private final long timestamp;

    /** What is wrong with a field that only the closed loop uses. Elsewhere that field is the sender's own. */
    private @Nullable String faultInLoop;

    /** A bit for each field that it gives; the gain is always a ratio. */
    final int given;

    /** Those fields' values, in their order. */
    final double[] values;

    /**
     * @param numbers by {@link SensorField#index}; only those count that have their bit in {@code fields}
     * @throws IllegalArgumentException naming a field that is out of range
     */
    public Report(String sensorId, @Nullable String profile, long timestamp, int fields, double[] numbers) {
        this.sensorId = sensorId;
        this.profile = profile;
        this.timestamp = timestamp;
        this.given = (fields | GAIN.bit()) & ~GAIN_DB.bit();
        this.values = new double[Integer.bitCount(given)];
        int place = 1;
        for (int rest = given & ~GAIN.bit(); rest != 0; rest &= rest - 1) {
            int index = Integer.numberOfTrailingZeros(rest);
            values[place++] = checked(FIELDS[index], numbers[index]);
        }
        values[0] = gainOf(fields, numbers);
    }

    /** From values by field. */
    public static Report of(
            String sensorId, @Nullable String profile, long timestamp, Map<SensorField, Double> values) {
        double[] numbers = new double[FIELDS.length];
        values.forEach((field, value) -> numbers[field.index()] = value);
        return new Report(
                sensorId,
                profile,
                timestamp,
                values.keySet().stream().mapToInt(SensorField::bit).sum(),
                numbers);
    }

    public String sensorId() {
        return sensorId;
    }

    /** In epoch ms. */
    public long timestamp() {
        return timestamp;
    }

    /** The profile that it needs at an access point; null if it needs none, or has none to turn to. */
    public @Nullable String profileName(AppliedSettings settings) {
        return profile != null || isFull() ? profile : settings.reports().defaultProfile();
    }

    /**
     * Why it cannot be scheduled with the profile that {@link #profileName} led to; null if it can.
     *
     * @param anyProfiles whether the deployment has any. Where it has none, and no slots, a full report's {@code
     *     profile} is the sender's own field, as it was before there were profiles
     */
    public @Nullable String fault(@Nullable Profile found, AppliedSettings settings, boolean anyProfiles) {
        AccessPoint accessPoint = settings.accessPoint();
        String name = profileName(settings);
        if (found == null && name != null && (anyProfiles || accessPoint.beams() > 0 || !isFull())) {
            return (profile == null ? "defaultProfile " : "profile ") + Ids.quote(name)
                    + " is unknown; add it with 'wpcs profile set'";
        }
        int missing = REQUIRED & ~given & ~(found == null ? 0 : found.given());
        if (missing != 0) {
            return lacks(missing)
                    + (found == null
                            ? "; give every constant, name a profile, or set the access point's defaultProfile"
                            : " from both the report and profile " + Ids.quote(found.name()));
        }
        if (settings.loop() != null) {
            return faultOfStore(found);
        }
        return found != null && found.harvester() != null && accessPoint.beams() == 0
                ? "profile " + Ids.quote(found.name())
                        + " has a harvester, which needs charging slots; set beams for this access point"
                : null;
    }

    private @Nullable String faultOfStore(@Nullable Profile found) {
        return faultInLoop != null ? faultInLoop : StoreCheck.ofReport(field -> value(field, found));
    }

    private double checked(SensorField field, double value) {
        try {
            return field.check().applyAsDouble(value);
        } catch (IllegalArgumentException e) {
            if (!field.isOfLoop()) {
                throw e;
            }
            faultInLoop = e.getMessage();
            return Double.NaN;
        }
    }

    private double value(SensorField field, @Nullable Profile found) {
        if ((given & field.bit()) != 0) {
            return values[Integer.bitCount(given & (field.bit() - 1))];
        }
        return found == null ? field.byDefault() : found.value(field);
    }

    private boolean isFull() {
        return (given & REQUIRED) == REQUIRED;
    }

    /** Beside a full report's {@code channelGain}, a {@code channelGainDb} is the sender's own field. */
    private double gainOf(int fields, double[] numbers) {
        double decibels = numbers[GAIN_DB.index()];
        boolean inDecibels = (fields & GAIN_DB.bit()) != 0;
        if ((fields & GAIN.bit()) != 0) {
            double gain = GAIN.check().applyAsDouble(numbers[GAIN.index()]);
            if (inDecibels && !isFull() && !(Math.abs(10 * Math.log10(gain) - decibels) <= GAINS_AGREE_DB)) {
                throw new IllegalArgumentException(
                        "channelGain is " + gain + " and channelGainDb is " + decibels + ", which differ; give one");
            }
            return gain;
        }
        if (!inDecibels) {
            throw new IllegalArgumentException("channelGain is missing; give it, or channelGainDb");
        }
        if (!(decibels <= 0)) {
            throw new IllegalArgumentException("channelGainDb is " + decibels
                    + ", but must be at most 0: it is the received level less the transmitted one");
        }
        return Math.pow(10, decibels / 10);
    }

    private static String lacks(int missing) {
        return SensorField.CONSTANTS.stream()
                        .filter(field -> (missing & field.bit()) != 0)
                        .map(SensorField::key)
                        .collect(Collectors.joining(", "))
                + (Integer.bitCount(missing) == 1 ? " is missing" : " are missing");
    }
}
