package io.wpcs.app.run;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.wpcs.app.command.StopSignal;
import io.wpcs.app.dashboard.Dashboards;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.CompressionLibraries;
import io.wpcs.dashboard.Dashboard;
import io.wpcs.dashboard.http.Monitoring;
import io.wpcs.dashboard.http.WebServer;
import io.wpcs.operations.accesspoints.SettingsWarnings;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.pipeline.kafka.PipelineConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One scheduler with its HTTP server. */
final class Instance implements AutoCloseable {
    private final Dashboard dashboard;
    private final WebServer server;
    private volatile @Nullable Pipeline pipeline;

    /** Binds the port before it joins the group, so that a port in use disturbs no other instance. */
    Instance(Settings settings, StopSignal stop) {
        PipelineConfig config = settings.pipelineConfig();
        CompressionLibraries.fault()
                .ifPresent(fault -> LoggerFactory.getLogger(Instance.class)
                        .warn("A compressed batch would stop the scheduler: {}", fault));
        SettingsWarnings.of(settings.ofAccessPoints())
                .forEach(warning -> LoggerFactory.getLogger(Instance.class).warn("{}", warning));
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        dashboard = Dashboards.of(settings);
        server = WebServer.start(
                settings.httpHost(), settings.httpPort(), new Monitoring(this::live, this::ready, registry), dashboard);
        try {
            Pipeline started = Pipeline.start(config, registry);
            pipeline = started;
            started.ended().whenComplete((done, failure) -> stop.request());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    String url() {
        return server.url().toString();
    }

    boolean ready() {
        Pipeline current = pipeline;
        return current != null && current.ready();
    }

    /** Throws what ended the scheduler, if anything did. */
    @Override
    public void close() {
        Pipeline current = pipeline;
        if (current != null) {
            current.close();
        }
        server.close();
        dashboard.close();
        if (current != null && !current.live()) {
            current.ended().toCompletableFuture().join();
        }
    }

    private boolean live() {
        Pipeline current = pipeline;
        return current == null || current.live();
    }
}
