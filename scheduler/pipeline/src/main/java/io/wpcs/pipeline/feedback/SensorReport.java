package io.wpcs.pipeline.feedback;

import static io.wpcs.optimizer.SensorQuantity.CHANNEL_GAIN;
import static io.wpcs.pipeline.settings.Profile.CONSTANTS;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.SensorQuantity;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.Ids;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.schemas.internal.FeedbackFields;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a sensor said of itself, checked: its gain, and any of its constants. A profile gives the rest. Immutable.
 *
 * <p>A <em>full</em> report has every required constant, and a <em>short</em> one lacks some.
 */
public final class SensorReport {

    private static final SensorQuantity[] IN_ORDER = CONSTANTS.toArray(SensorQuantity[]::new);
    private static final int[] FIELDS = CONSTANTS.stream()
            .mapToInt(quantity -> FeedbackFields.placeOf(quantity.key()))
            .toArray();
    private static final int GAIN = FeedbackFields.placeOf("channelGain");
    private static final int GAIN_DB = FeedbackFields.placeOf("channelGainDb");
    private static final double[] DEFAULTS = CONSTANTS.stream()
            .mapToDouble(quantity -> quantity.defaultValue().orElse(Double.POSITIVE_INFINITY))
            .toArray();
    private static final int REQUIRED = CONSTANTS.stream()
            .filter(SensorQuantity::isRequired)
            .mapToInt(SensorReport::bit)
            .sum();
    private static final double[] NO_CONSTANTS = absent();

    /** What rounding a gain to whole decibels can change. */
    private static final double GAINS_AGREE_DB = 0.5;

    private final String sensorId;
    private final @Nullable String profile;
    private final double channelGain;
    private final double[] constants;
    private final int given;

    /**
     * Checks each quantity that the feedback has.
     *
     * @throws IllegalArgumentException naming the field
     */
    public SensorReport(FeedbackFields feedback) {
        double[] values = NO_CONSTANTS;
        int bits = 0;
        for (int i = 0; i < FIELDS.length; i++) {
            if (feedback.has(FIELDS[i])) {
                values = bits == 0 ? NO_CONSTANTS.clone() : values;
                values[i] = IN_ORDER[i].check(feedback.number(FIELDS[i]));
                bits |= bit(IN_ORDER[i]);
            }
        }
        this.sensorId = feedback.sensorId();
        this.profile = feedback.profile();
        this.constants = values;
        this.given = bits;
        this.channelGain = gainOf(feedback, isFull());
    }

    public String sensorId() {
        return sensorId;
    }

    public double channelGain() {
        return channelGain;
    }

    /** Whether it gives any constant itself. */
    public boolean hasConstants() {
        return given != 0;
    }

    /** Copies {@link Profile#CONSTANTS}, with NaN for those that it does not give. */
    public void copyConstants(double[] to, int at) {
        System.arraycopy(constants, 0, to, at, constants.length);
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
        return found != null && found.harvester() != null && accessPoint.beams() == 0
                ? "profile " + Ids.quote(found.name())
                        + " has a harvester, which needs charging slots; set beams for this access point"
                : null;
    }

    /**
     * The sensor that it describes at an access point, given these profiles by name.
     *
     * @throws IllegalArgumentException with its {@link #fault}
     */
    public Sensor toSensor(AppliedSettings settings, Map<String, Profile> profiles) {
        String name = profileName(settings);
        Profile found = name == null ? null : profiles.get(name);
        String fault = fault(found, settings, !profiles.isEmpty());
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
        return sensor(sensorId, channelGain, constants, 0, found);
    }

    /**
     * Joins a report's parts with its profile. The report's own quantities beat the profile's.
     *
     * @param constants from {@code at} on, as {@link #copyConstants} wrote them; null if it gave none
     */
    public static Sensor sensor(
            String id, double gain, double @Nullable [] constants, int at, @Nullable Profile profile) {
        double[] own = constants == null ? NO_CONSTANTS : constants;
        int from = constants == null ? 0 : at;
        return new Sensor(
                id,
                gain,
                pick(own, from, 0, profile),
                pick(own, from, 1, profile),
                pick(own, from, 2, profile),
                pick(own, from, 3, profile),
                pick(own, from, 4, profile),
                pick(own, from, 5, profile),
                pick(own, from, 6, profile),
                pick(own, from, 7, profile),
                pick(own, from, 8, profile),
                profile == null ? null : profile.harvester());
    }

    private static double pick(double[] own, int from, int index, @Nullable Profile profile) {
        double value = own[from + index];
        if (Double.isNaN(value) && profile != null) {
            value = profile.value(IN_ORDER[index]);
        }
        return Double.isNaN(value) ? DEFAULTS[index] : value;
    }

    private boolean isFull() {
        return (given & REQUIRED) == REQUIRED;
    }

    /** Beside a full report's {@code channelGain}, a {@code channelGainDb} is the sender's own field. */
    private static double gainOf(FeedbackFields feedback, boolean full) {
        double decibels = feedback.number(GAIN_DB);
        if (feedback.has(GAIN)) {
            double gain = feedback.number(GAIN);
            CHANNEL_GAIN.check(gain);
            if (!full && feedback.has(GAIN_DB) && !(Math.abs(10 * Math.log10(gain) - decibels) <= GAINS_AGREE_DB)) {
                throw new IllegalArgumentException(
                        "channelGain is " + gain + " and channelGainDb is " + decibels + ", which differ; give one");
            }
            return gain;
        }
        if (!feedback.has(GAIN_DB)) {
            throw new IllegalArgumentException("channelGain is missing; give it, or channelGainDb");
        }
        if (!(decibels <= 0)) {
            throw new IllegalArgumentException("channelGainDb is " + decibels
                    + ", but must be at most 0: it is the received level less the transmitted one");
        }
        return Math.pow(10, decibels / 10);
    }

    private static String lacks(int missing) {
        return CONSTANTS.stream()
                        .filter(quantity -> (missing & bit(quantity)) != 0)
                        .map(SensorQuantity::key)
                        .collect(Collectors.joining(", "))
                + (Integer.bitCount(missing) == 1 ? " is missing" : " are missing");
    }

    @SuppressWarnings("EnumOrdinal") // As in Profile.given.
    private static int bit(SensorQuantity quantity) {
        return 1 << quantity.ordinal();
    }

    private static double[] absent() {
        double[] values = new double[CONSTANTS.size()];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
