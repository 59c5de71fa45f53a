package io.wpcs.pipeline.kafka;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.wpcs.cluster.Decided;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.concurrent.atomic.DoubleAdder;

/** The meters of what the committed rounds give their sensors. Thread-safe. */
final class ServiceMetrics {
    private final Counter onTime;
    private final Counter beamsOff;
    private final Counter sensors;
    private final Counter served;
    private final Counter energy;
    private final DoubleAdder reward = new DoubleAdder();

    ServiceMetrics(MeterRegistry registry) {
        onTime = counter(registry, "wpcs.on.time.decisions", "Decisions committed before their startAt");
        beamsOff = counter(
                registry, "wpcs.beams.off.rounds", "Rounds decided with no power, because their beams were off");
        sensors = counter(registry, "wpcs.heard.sensors", "Sensors in the rounds decided, once for each round");
        served = counter(registry, "wpcs.served.sensors", "Those of them that were served");
        energy = counter(registry, "wpcs.energy.joules", "Energy that the decisions beam");
        // No counter, since a closed-loop round that only charges earns less than nothing.
        Gauge.builder("wpcs.reward", reward::sum)
                .description("Sum of the rounds' rewards since the start")
                .register(registry);
    }

    void decided(RewardTelemetry round, long committedAt) {
        onTime.increment(committedAt < Decided.startAt(round) ? 1 : 0);
        beamsOff.increment(Decided.hadBeamsOff(round) ? 1 : 0);
        sensors.increment(round.getSensors());
        served.increment(round.getSelected());
        energy.increment(round.getEnergySpent());
        reward.add(round.getReward());
    }

    private static Counter counter(MeterRegistry registry, String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }
}
