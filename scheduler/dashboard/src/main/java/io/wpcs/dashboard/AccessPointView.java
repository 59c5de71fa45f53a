package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An access point's page, for all its viewers.
 *
 * @param decision null if it has not been read yet, or has expired from its topic
 * @param profiles the first few of the round's
 * @param reportsDenied whether the page needs the feedback, and may not read it
 */
record AccessPointView(
        long quietAt,
        RoundFigures round,
        Details details,
        List<Point> history,
        @Nullable Decision decision,
        List<ProfileRow> profiles,
        boolean reportsDenied,
        @JsonIgnore Set<String> profileNames) {
    static final int MAX_PROFILES = 12;
    static final Listing<SensorRow> LISTING = new Listing<>(
            SensorRow::id,
            "priority",
            Map.of(
                    "priority",
                    SensorRow::priority,
                    "power",
                    SensorRow::beamPower,
                    "charged",
                    SensorRow::chargedFor,
                    "bits",
                    SensorRow::sensedBits,
                    "ratio",
                    SensorRow::compressionRatio,
                    "uplink",
                    SensorRow::transmitPower,
                    "store",
                    SensorRow::shareStored,
                    "delivered",
                    SensorRow::delivered,
                    "signal",
                    SensorRow::signal),
            Map.of(
                    "served",
                    SensorRow::wasServed,
                    "charging",
                    sensor -> !sensor.slots().isEmpty(),
                    "dead",
                    SensorRow::isDead,
                    "left-out",
                    sensor -> !sensor.wasServed(),
                    "out-of-reach",
                    sensor -> sensor.verdict() == SensorRow.Verdict.OUT_OF_REACH));

    /**
     * How the round was decided.
     *
     * @param beams 0 if the access point does not charge in slots
     * @param profiles how many the round used
     */
    record Details(
            ClosedBy closedBy,
            boolean warmStart,
            int iterations,
            long solveMicros,
            String policy,
            String compression,
            double powerBudget,
            double taskTime,
            double chargingTime,
            int beams,
            double fadeMarginDb,
            @Nullable Long horizonMs,
            int profiles) {
        static Details of(RewardTelemetry telemetry) {
            RoundSettings settings = telemetry.getSettings();
            return new Details(
                    telemetry.getClosedBy(),
                    telemetry.getWarmStart(),
                    telemetry.getIterations(),
                    telemetry.getSolveMicros(),
                    settings.getPolicy(),
                    settings.getCompression(),
                    settings.getPowerBudget(),
                    settings.getTaskTime(),
                    settings.getChargingTime(),
                    Objects.requireNonNullElse(settings.getBeams(), 0),
                    Objects.requireNonNullElse(settings.getFadeMarginDb(), 0.0),
                    settings.getHorizonMs(),
                    profilesOf(telemetry).size());
        }
    }

    /** A round in the charts, at its end. Its {@code sensedBits} are null if its decision was not read. */
    record Point(
            long time,
            double reward,
            double lambda,
            double energySpent,
            double energyBudget,
            int sensors,
            int selected,
            int outOfReach,
            boolean onTime,
            boolean stale,
            boolean unsolved,
            @Nullable Double sensedBits,
            @JsonUnwrapped @Nullable LoopFigures loop) {
        static Point of(RoundFigures round, @Nullable Double sensedBits) {
            return new Point(
                    round.roundEnd(),
                    round.reward(),
                    round.lambda(),
                    round.energySpent(),
                    round.energyBudget(),
                    round.sensors(),
                    round.selected(),
                    round.outOfReach(),
                    round.onTime(),
                    round.stale(),
                    round.unsolved(),
                    sensedBits,
                    round.loop());
        }
    }

    /** The view with one viewer's page of the sensors, and of the slots if there are beams. */
    record Rendered(
            @JsonUnwrapped AccessPointView view, Listing.Page<SensorRow> sensors, Timeline.@Nullable Page timeline) {}

    static AccessPointView of(
            RewardTelemetry shown,
            Collection<RoundFigures> rounds,
            Map<Long, Double> bitsByRoundEnd,
            @Nullable Decision decision,
            boolean reportsDenied) {
        RoundFigures round = RoundFigures.of(shown);
        List<ProfileRow> profiles = profilesOf(shown).stream()
                .map(ProfileRow::of)
                .sorted(Comparator.comparing(ProfileRow::name, NaturalOrder::compare))
                .toList();
        return new AccessPointView(
                round.quietAt(),
                round,
                Details.of(shown),
                rounds.stream()
                        .map(each -> Point.of(each, bitsByRoundEnd.get(each.roundEnd())))
                        .toList(),
                decision,
                profiles.stream().limit(MAX_PROFILES).toList(),
                reportsDenied,
                profiles.stream().map(ProfileRow::name).collect(Collectors.toUnmodifiableSet()));
    }

    Rendered render(Listing.Selection<SensorRow> selection, Timeline.Window window) {
        if (decision == null) {
            return new Rendered(this, selection.page(List.of()), null);
        }
        return new Rendered(
                this,
                selection.page(decision.sensors()),
                details.beams() > 0 ? decision.timeline().page(window, details.beams(), details.chargingTime()) : null);
    }

    private static List<DeviceProfile> profilesOf(RewardTelemetry telemetry) {
        return Objects.requireNonNullElse(telemetry.getProfiles(), List.of());
    }
}
