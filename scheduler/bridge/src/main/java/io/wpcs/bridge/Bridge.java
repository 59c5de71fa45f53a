package io.wpcs.bridge;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.wpcs.bridge.BridgeConfig.KafkaTopic;
import io.wpcs.bridge.BridgeConfig.Outlet;
import io.wpcs.bridge.BridgeConfig.Subscription;
import io.wpcs.bridge.mapping.Translator;
import io.wpcs.bridge.publish.GatewayQueues;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A bridge: a few tasks, each on a thread of its own that waits out its broker's outages. Thread-safe. */
public final class Bridge implements AutoCloseable {
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);

    private final BridgeConfig config;
    private final Runnable onFailure;
    private final Translator translator;
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();

    /** In the order in which they stop: what is written must still be acknowledged. */
    private final List<RetryLoop> loops = new ArrayList<>();

    /**
     * Compiles the mapping, and connects to nothing yet.
     *
     * @param onFailure called at a fault that waiting does not mend; {@link #close} then throws it
     * @throws io.wpcs.bridge.mapping.MappingException if the mapping cannot be run
     */
    public Bridge(BridgeConfig config, MeterRegistry registry, Runnable onFailure) {
        this.config = config;
        this.onFailure = onFailure;
        translator = new Translator(config.mapping(), config.rules());
        BridgeMetrics tally = new BridgeMetrics(registry, BridgeConfig.deadLetters(config.topics()));
        KafkaWatch kafka = new KafkaWatch(config);
        if (config.source() instanceof Subscription subscription) {
            MqttIntake intake = new MqttIntake(config, subscription, kafka, translator, tally);
            add("feedback", intake::write);
            add("subscribe", intake::receive);
        } else if (config.source() instanceof KafkaTopic source) {
            add("feedback", new TopicIntake(config, source.topic(), kafka, translator, tally));
        }
        Outlet outlet = config.outlet();
        if (outlet != null) {
            GatewayQueues queues = new GatewayQueues(tally, System::currentTimeMillis);
            add("publish", new DecisionPublisher(config, outlet, queues));
            add("decisions", new DecisionReader(config, outlet, kafka, queues, tally));
        }
        add("kafka", kafka);
        for (RetryLoop loop : loops) {
            Gauge.builder("wpcs.bridge.working", () -> loop.isWorking() ? 1 : 0)
                    .description("1 while this task of the bridge is connected")
                    .tag("task", loop.name())
                    .register(registry);
        }
    }

    /** Starts every task, and does not wait for the brokers. */
    public void start() {
        loops.forEach(RetryLoop::start);
    }

    public boolean live() {
        return failure.get() == null;
    }

    /** Whether every task is connected. */
    public boolean ready() {
        return loops.stream().allMatch(RetryLoop::isWorking);
    }

    /** Throws what ended the bridge, if anything did. */
    @Override
    public void close() {
        try {
            for (RetryLoop loop : loops) {
                loop.stop(STOP_PATIENCE);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            translator.close();
        }
        RuntimeException fault = failure.get();
        if (fault != null) {
            throw fault;
        }
    }

    private void add(String name, RetryLoop.Task task) {
        loops.add(new RetryLoop(name, task, config.cluster(), fault -> {
            failure.compareAndSet(null, fault);
            onFailure.run();
        }));
    }
}
