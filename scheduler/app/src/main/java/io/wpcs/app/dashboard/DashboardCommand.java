package io.wpcs.app.dashboard;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.wpcs.app.command.StopSignal;
import io.wpcs.app.settings.ServerOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.dashboard.Dashboard;
import io.wpcs.dashboard.http.Monitoring;
import io.wpcs.dashboard.http.WebServer;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code wpcs dashboard}. */
@Command(
        name = "dashboard",
        footer = "  wpcs dashboard --http-port 8080 -b localhost:9092",
        description = "Serve the live dashboard alone, with no scheduler.")
public final class DashboardCommand implements Callable<Integer> {
    private static final int PROBE_TIMEOUT_MS = 2000;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ServerOptions options;

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = options.load();
        Cluster cluster = settings.cluster();
        Admin admin = cluster.connect();
        var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        var monitoring = new Monitoring(() -> true, () -> answers(cluster, admin), registry);
        try (StopSignal stop = StopSignal.listen();
                Dashboard dashboard = Dashboards.of(settings);
                WebServer server = WebServer.start(settings.httpHost(), settings.httpPort(), monitoring, dashboard)) {
            spec.commandLine().getOut().println("Dashboard: " + server.url());
            stop.await();
            return ExitCode.OK;
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static boolean answers(Cluster cluster, Admin admin) {
        try {
            cluster.await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(PROBE_TIMEOUT_MS))
                    .clusterId());
            return true;
        } catch (ClusterException e) {
            return false;
        }
    }
}
