package io.wpcs.audit;

import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A sensor's quantities in one round: its report, laid over the profile that the round's telemetry lists for it. */
record Device(
        double channelGain,
        double utilityWeight,
        double utilityScale,
        double sensingRate,
        double sensingEnergyPerBit,
        double rewardEnergyPerBit,
        double cpuFrequency,
        double energyPerCycle,
        double maxTransmitPower,
        double radioPower,
        double storage,
        @Nullable Curve harvester) {

    /**
     * A report with every constant takes no default profile, and a name of its that is not listed is a field of the
     * sender's own.
     *
     * @throws IllegalArgumentException if the report should have been rejected
     */
    static Device of(SensorFeedback report, RoundSettings settings, Map<String, ListedProfile> profiles) {
        boolean full = isFull(report);
        String name = report.getProfile() != null || full ? report.getProfile() : settings.getDefaultProfile();
        ListedProfile listed = name == null ? null : profiles.get(name);
        if (listed == null && name != null && !full) {
            throw new IllegalArgumentException("needs profile '" + name + "', which the telemetry does not list");
        }
        ListedProfile profile = listed == null ? ListedProfile.NONE : listed;
        if (profile.curve() != null && settings.getBeams() == null) {
            throw new IllegalArgumentException("has a harvester, but the access point has no beams");
        }
        DeviceProfile given = profile.constants();
        return new Device(
                gain(report),
                required("utilityWeight", report.getUtilityWeight(), given.getUtilityWeight()),
                optional(report.getUtilityScale(), given.getUtilityScale(), 1),
                required("sensingRate", report.getSensingRate(), given.getSensingRate()),
                required("sensingEnergyPerBit", report.getSensingEnergyPerBit(), given.getSensingEnergyPerBit()),
                required("rewardEnergyPerBit", report.getRewardEnergyPerBit(), given.getRewardEnergyPerBit()),
                required("cpuFrequency", report.getCpuFrequency(), given.getCpuFrequency()),
                required("energyPerCycle", report.getEnergyPerCycle(), given.getEnergyPerCycle()),
                optional(report.getMaxTransmitPower(), given.getMaxTransmitPower(), Double.POSITIVE_INFINITY),
                optional(report.getRadioPower(), given.getRadioPower(), 0),
                settings.getHorizonMs() == null
                        ? Double.NaN
                        : required("storage", report.getStorage(), given.getStorage()),
                profile.curve());
    }

    private static boolean isFull(SensorFeedback report) {
        return report.getUtilityWeight() != null
                && report.getSensingRate() != null
                && report.getSensingEnergyPerBit() != null
                && report.getRewardEnergyPerBit() != null
                && report.getCpuFrequency() != null
                && report.getEnergyPerCycle() != null;
    }

    private static double gain(SensorFeedback report) {
        return report.getChannelGain() != null
                ? report.getChannelGain()
                : Math.pow(10, required("channelGain", report.getChannelGainDb(), null) / 10);
    }

    private static double required(String field, @Nullable Double own, @Nullable Double ofProfile) {
        if (own == null && ofProfile == null) {
            throw new IllegalArgumentException("has no " + field);
        }
        return optional(own, ofProfile, Double.NaN);
    }

    private static double optional(@Nullable Double own, @Nullable Double ofProfile, double otherwise) {
        if (own != null) {
            return own;
        }
        return ofProfile != null ? ofProfile : otherwise;
    }
}
