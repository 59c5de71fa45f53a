package io.wpcs.experiments.figures;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Solution;
import java.util.List;

/**
 * The paper's allocation, with all beams on at once, on sensors whose harvesters follow their curves.
 *
 * <p>It is given three advantages. It plans with each radio's real power. Each sensor then makes the best possible use of
 * what it really harvests. And a beam that costs more than it earns is switched off.
 *
 * @param promised the reward if the harvesters were ideal
 * @param earned the reward on the curves
 * @param served the sensors that really deliver data
 */
record PaperOnHardware(double promised, double earned, int served) {
    /** The least budget above 0 that an access point accepts. */
    private static final double LEAST_BUDGET = 1e-18;

    static PaperOnHardware of(Optimizer optimizer, AccessPoint slotted, List<Sensor> sensors) {
        AccessPoint settings = slotted.toBuilder().beams(0).build();
        List<Sensor> ideal = sensors.stream()
                .map(sensor -> sensor.toBuilder().harvester(null).build())
                .toList();
        Solution plan = optimizer.solve(settings, ideal);
        double earned = 0;
        int served = 0;
        for (int i = 0; i < sensors.size(); i++) {
            double beam = plan.allocations().get(i).beamPower();
            double utility = bestUse(optimizer, settings, ideal.get(i), convertedPart(settings, sensors.get(i), beam));
            double net = utility - settings.energyPrice() * beam * settings.chargingTime();
            earned += Math.max(0, net);
            served += net > 0 ? 1 : 0;
        }
        return new PaperOnHardware(plan.reward(), earned, served);
    }

    /** The beam's watts, times the harvester's efficiency at that beam. */
    private static double convertedPart(AccessPoint settings, Sensor sensor, double beam) {
        Harvester harvester = sensor.harvester();
        double gain = sensor.channelGain() * Math.pow(10, -settings.fadeMarginDb() / 10);
        return harvester == null ? settings.conversionEfficiency() * beam : harvester.output(gain * beam) / gain;
    }

    /** The utility of a sensor that gets this beam for free, and converts all that reaches it. */
    private static double bestUse(Optimizer optimizer, AccessPoint settings, Sensor ideal, double beam) {
        if (!(beam >= LEAST_BUDGET)) {
            return 0;
        }
        AccessPoint alone = settings.toBuilder()
                .powerBudget(beam)
                .conversionEfficiency(1)
                .energyPrice(0)
                .build();
        return optimizer.solve(alone, List.of(ideal)).utility();
    }
}
