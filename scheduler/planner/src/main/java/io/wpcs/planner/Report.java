package io.wpcs.planner;

import static io.wpcs.planner.SensorField.GAIN;
import static io.wpcs.planner.SensorField.GAIN_DB;

import io.wpcs.optimizer.AccessPoint;
import java.util.Arrays;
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

    /** Its id lies among others, from {@link #idFrom} up to {@link #idTo}. */
    final String ids;

    final int idFrom;
    final int idTo;

    /** A bit for each field that it gives; the gain is always a ratio. */
    final int given;

    /** Those fields' values, in their order, from {@link #from} on. */
    final double[] values;

    final int from;

    private final @Nullable String profile;
    private final long timestamp;

    /** What is wrong with a field that only the closed loop uses. Elsewhere that field is the sender's own. */
    private final @Nullable String faultInLoop;

    /**
     * @param numbers by {@link SensorField#index}; only those count that have their bit in {@code fields}
     * @throws IllegalArgumentException naming a field that is out of range
     */
    public Report(String sensorId, @Nullable String profile, long timestamp, int fields, double[] numbers) {
        this.ids = sensorId;
        this.idFrom = 0;
        this.idTo = sensorId.length();
        this.profile = profile;
        this.timestamp = timestamp;
        this.given = kept(fields);
        this.values = new double[Integer.bitCount(given)];
        this.from = 0;
        this.faultInLoop = pack(fields, numbers, values, 0);
    }

    /** A view of one of several. */
    Report(Reports reports, int index) {
        this.ids = reports.ids;
        this.idFrom = reports.idFrom(index);
        this.idTo = reports.idTo(index);
        this.profile = reports.profile(index);
        this.timestamp = reports.timestamp();
        this.given = reports.given(index);
        this.values = reports.values;
        this.from = reports.valuesFrom(index);
        this.faultInLoop = reports.faultInLoop(index);
    }

    private Report(Report view) {
        this.ids = view.sensorId();
        this.idFrom = 0;
        this.idTo = ids.length();
        this.profile = view.profile;
        this.timestamp = view.timestamp;
        this.given = view.given;
        this.values = Arrays.copyOfRange(view.values, view.from, view.from + Integer.bitCount(given));
        this.from = 0;
        this.faultInLoop = view.faultInLoop;
    }

    /** A copy that keeps no other reports in memory. */
    public Report detached() {
        return new Report(this);
    }

    /** The fields that are stored for those given. */
    static int kept(int fields) {
        return (fields | GAIN.bit()) & ~GAIN_DB.bit();
    }

    /** Checks the numbers and stores those that are {@link #kept}. Returns a fault that counts only in the closed loop. */
    static @Nullable String pack(int fields, double[] numbers, double[] into, int at) {
        String faultInLoop = null;
        int place = at + 1;
        for (int rest = kept(fields) & ~GAIN.bit(); rest != 0; rest &= rest - 1) {
            SensorField field = FIELDS[Integer.numberOfTrailingZeros(rest)];
            try {
                into[place] = field.check().applyAsDouble(numbers[field.index()]);
            } catch (IllegalArgumentException e) {
                if (!field.isOfLoop()) {
                    throw e;
                }
                faultInLoop = e.getMessage();
                into[place] = Double.NaN;
            }
            place++;
        }
        into[at] = gainOf(fields, numbers);
        return faultInLoop;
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
        return ids.substring(idFrom, idTo);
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

    private double value(SensorField field, @Nullable Profile found) {
        if ((given & field.bit()) != 0) {
            return values[from + Integer.bitCount(given & (field.bit() - 1))];
        }
        return found == null ? field.byDefault() : found.value(field);
    }

    private boolean isFull() {
        return (given & REQUIRED) == REQUIRED;
    }

    /** Beside a full report's {@code channelGain}, a {@code channelGainDb} is the sender's own field. */
    private static double gainOf(int fields, double[] numbers) {
        double decibels = numbers[GAIN_DB.index()];
        boolean inDecibels = (fields & GAIN_DB.bit()) != 0;
        if ((fields & GAIN.bit()) != 0) {
            double gain = GAIN.check().applyAsDouble(numbers[GAIN.index()]);
            boolean isFull = (fields & REQUIRED) == REQUIRED;
            if (inDecibels && !isFull && !(Math.abs(10 * Math.log10(gain) - decibels) <= GAINS_AGREE_DB)) {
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
