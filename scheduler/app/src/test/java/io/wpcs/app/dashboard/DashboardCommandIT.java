package io.wpcs.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wpcs.app.broker.EmbeddedBroker;
import io.wpcs.app.testing.Child;
import io.wpcs.app.testing.Http;
import io.wpcs.app.testing.Processes;
import io.wpcs.app.testing.TestKafka;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DashboardCommandIT {
    @RegisterExtension
    final Processes processes = new Processes();

    @Test
    void showsADeploymentIsUnreadyWithoutKafkaAndStopsCleanly() {
        try (EmbeddedBroker broker = EmbeddedBroker.temporary();
                Deployment deployment = new Deployment(TestKafka.at(broker.bootstrapServers())).withTopics()) {
            deployment.publish(List.of(Outputs.telemetry("a", Outputs.PAST, 7)));
            Child command = processes.wpcs(
                    "dashboard",
                    "--bootstrap-servers=" + broker.bootstrapServers(),
                    "--set=topicPrefix=" + deployment.topics.prefix());
            URI url = URI.create(command.awaitOutput("Dashboard: (http://127\\.0\\.0\\.1:\\d+/)")
                    .group(1));

            try (Events city = new Events(url, "api/city")) {
                assertThat(city.awaitView(view -> true).at("/totals/reward").asDouble())
                        .isEqualTo(7);
                assertThat(Http.get(url, "assets/uplot/uPlot.min.css").statusCode())
                        .isEqualTo(200);
                awaitReadiness(url, 200);

                broker.close();

                awaitReadiness(url, 503);
                assertThat(Http.get(url, "health/live").statusCode()).isEqualTo(200);
                assertThat(command.stop()).isZero();
                assertThat(command.err()).isEmpty();
            }
        }
    }

    private static void awaitReadiness(URI url, int status) {
        await().atMost(TestKafka.PATIENCE)
                .until(() -> Http.get(url, "health/ready").statusCode() == status);
    }
}
