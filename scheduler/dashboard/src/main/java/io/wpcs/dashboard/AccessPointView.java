package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.RoundSettings;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An access point's page, for all its viewers.
 *
 * @param decision null if it has not been read yet, or has expired from its topic
 */
record AccessPointView(
        long quietAt,
        RoundFigures round,
        Details details,
        List<Point> history,
        @Nullable Decision decision) {
    static final Listing<SensorRow> LISTING = new Listing<>(
            SensorRow::id,
            "priority",
            Map.of(
                    "priority", SensorRow::priority,
                    "power", SensorRow::beamPower,
                    "bits", SensorRow::sensedBits,
                    "ratio", SensorRow::compressionRatio,
                    "uplink", SensorRow::transmitPower),
            Map.of("served", SensorRow::wasServed, "left-out", sensor -> !sensor.wasServed()));

    /** How the round was decided. */
    record Details(
            ClosedBy closedBy,
            boolean warmStart,
            int iterations,
            long solveMicros,
            String policy,
            String compression,
            double powerBudget,
            double taskTime) {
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
                    settings.getTaskTime());
        }
    }

    /** A round in the charts, at its end. */
    record Point(
            long time,
            double reward,
            double lambda,
            double energySpent,
            double energyBudget,
            int sensors,
            int selected) {
        static Point of(RoundFigures round) {
            return new Point(
                    round.roundEnd(),
                    round.reward(),
                    round.lambda(),
                    round.energySpent(),
                    round.energyBudget(),
                    round.sensors(),
                    round.selected());
        }
    }

    /** The view with one viewer's page of the sensors. */
    record Rendered(@JsonUnwrapped AccessPointView view, Listing.Page<SensorRow> sensors) {}

    static AccessPointView of(RewardTelemetry shown, Collection<RewardTelemetry> rounds, @Nullable Decision decision) {
        RoundFigures round = RoundFigures.of(shown);
        List<Point> history =
                rounds.stream().map(RoundFigures::of).map(Point::of).toList();
        return new AccessPointView(round.quietAt(), round, Details.of(shown), history, decision);
    }

    Rendered render(Listing.Selection<SensorRow> selection) {
        return new Rendered(this, selection.page(decision == null ? List.of() : decision.sensors()));
    }
}
