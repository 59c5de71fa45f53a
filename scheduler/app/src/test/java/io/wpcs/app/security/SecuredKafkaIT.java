package io.wpcs.app.security;

import static io.wpcs.app.security.SecuredBroker.PASSWORD;
import static io.wpcs.app.security.SecuredBroker.STRANGER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.dashboard.Dashboard;
import io.wpcs.dashboard.http.WebServer;
import io.wpcs.dashboard.trouble.Judge;
import io.wpcs.dashboard.trouble.Judges;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.Child;
import io.wpcs.testing.EventStream;
import io.wpcs.testing.Http;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Readings;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SecuredKafkaIT {
    private static final String LOAD = "load --preset hardware --access-points 2 --sensors 3 --rounds 1";
    private static SecuredBroker broker;

    @RegisterExtension
    final Processes processes = new Processes();

    @BeforeAll
    static void startBroker(@TempDir Path directory) throws Exception {
        broker = new SecuredBroker(directory);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    /** First, since it must find no topics. */
    @Test
    @Order(1)
    void everyCommandWorksWithTheDocumentedAclsAndShowsNoPassword() throws IOException {
        broker.superuser.createTopic(Topics.DEFAULT.rejected(), 1, Map.of());
        abandonATransaction();
        Child scheduler = start("run --set logLevel=trace", "scheduler", PASSWORD);
        Child dashboard = start("dashboard --set logLevel=trace", "dashboard", PASSWORD);
        scheduler.awaitOutput("Aborted the transaction");
        scheduler.awaitOutput("Scheduling partitions");

        TestKafka gateway = broker.as("gateway");
        gateway.send(IntStream.range(0, 2)
                .mapToObj(partition -> TestKafka.record(Topics.DEFAULT.feedback(), partition, null, feedback()))
                .toList());
        gateway.send(Topics.DEFAULT.feedback(), "plaza", new byte[] {1});
        assertThat(gateway.awaitRecords(Topics.DEFAULT.decisions(), 1)).isNotEmpty();
        assertThat(succeed(LOAD, "load").tally("Sent")).isPositive();
        assertThat(succeed("tail rejected -n 1", "viewer").out()).contains("MALFORMED");
        operate();
        bridge();
        Run audit = succeed("verify", "auditor");
        assertThat(audit.tally("forwarded")).isPositive();
        assertThat(audit.tally("Access points")).isGreaterThan(1);
        String url = dashboard.awaitOutput("Dashboard: (http://[\\d.:]+)").group(1);
        assertThat(streamMentions(url + "/api/city", "plaza"))
                .succeedsWithin(TestKafka.PATIENCE)
                .isEqualTo(true);

        assertStoresAreShownWhereTheFeedbackMayBeRead();

        for (Child child : List.of(scheduler, dashboard)) {
            assertThat(child.stop()).isZero();
            assertThat(child.err()).contains("sasl.jaas.config").doesNotContain(PASSWORD, "denies access");
        }
        for (String topic : List.of(Topics.DEFAULT.feedback(), Topics.DEFAULT.state())) {
            broker.addAcl("scheduler", topic, AclOperation.ALTER, AclPermissionType.ALLOW);
        }
        assertThat(succeed("repartition --partitions 7", "scheduler").out()).contains("Done");
    }

    private static void operate() throws IOException {
        for (String command : List.of(
                "apply ../../examples/fleet.yaml",
                "profile set band radioPower=0.001",
                "access-point set plaza energyPrice=0.5",
                "access-point get plaza",
                "access-point list",
                "access-point remove gate",
                "export",
                "beams off plaza",
                "beams on --all",
                "sensors",
                "explain s",
                "replay",
                "tail feedback --no-follow --access-point none")) {
            Run run = Run.of(arguments(command, "operator", PASSWORD));
            assertThat(run.out() + run.err()).as(command).doesNotContain("ACLs", "cannot tell");
            // The feedback holds one record that is unreadable.
            assertThat(run.exitCode()).as("%s", run).isIn(0, command.startsWith("tail") ? 1 : 0);
        }
        assertThat(Run.of(arguments("status", "operator", PASSWORD)).out())
                .contains("on for all")
                .doesNotContain("ACLs");
        assertOneLine(Run.of(arguments("beams off --all", "auditor", PASSWORD)), "check the ACLs", "wpcs.beams");
    }

    private void bridge() throws IOException {
        broker.superuser.createTopic("raw", 1, Map.of());
        broker.addAcl("bridge", "raw", AclOperation.READ, AclPermissionType.ALLOW);
        broker.superuser.send("raw", "gateway", "not JSON".getBytes(UTF_8));
        Child bridge =
                start("bridge --map ../../examples/mappings/kafka-connect.jq --from-topic raw", "bridge", PASSWORD);
        broker.superuser.awaitRecords("wpcs.dead-letters", 1);
        assertThat(succeed("tail dead-letters --no-follow --format csv", "viewer")
                        .out())
                .contains("NOT_JSON");
        assertThat(bridge.stop()).isZero();
    }

    @Test
    void aBridgePublishesWithTheDocumentedAclsAndGoesOnIfItMayNotReadTheBeams(@TempDir Path folder) throws IOException {
        Mosquitto mqtt = new Mosquitto(processes, folder);
        TopicSetup.of(Cluster.at(broker.superuser.bootstrapServers()), Topics.DEFAULT)
                .ensure();

        Child bridge = start(
                "bridge --subscribe in --map " + Readings.MAPPING + " --mqtt " + mqtt.url()
                        + " --publish {accessPointId}",
                "bridge",
                PASSWORD);

        URI server = URI.create(bridge.awaitOutput("Metrics: (\\S+)").group(1));
        TestKafka.until(() -> Http.get(server, "/health/ready").statusCode() == 200);
        assertThat(bridge.err()).doesNotContain("denies");
        broker.addAcl("bridge", "wpcs.beams", AclOperation.ALL, AclPermissionType.DENY);
        bridge.awaitOutput("denies Read on wpcs.beams");
        assertThat(bridge.stop()).as("%s", bridge).isZero();
    }

    /** As when ACLs name each topic of the version before profiles. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSchedulerGoesOnWithoutProfilesThatItMayNotCreateOrRead(boolean exists) throws IOException {
        Topics topics = new Topics("wpcs." + TestKafka.uniquePrefix());
        if (exists) {
            broker.superuser.createTopic(topics.profiles(), 1, Map.of("cleanup.policy", "compact"));
            broker.superuser.send(topics.profiles(), "band", "{}".getBytes(UTF_8));
        }
        broker.addAcl("scheduler", topics.prefix(), AclOperation.WRITE, AclPermissionType.ALLOW);
        broker.addAcl(
                "scheduler", topics.profiles(), exists ? AclOperation.READ : AclOperation.ALL, AclPermissionType.DENY);

        Child scheduler =
                start("run --set groupId=wpcs.scheduler --set topicPrefix=" + topics.prefix(), "scheduler", PASSWORD);
        scheduler.awaitOutput("Going on without the topic " + topics.profiles());
        broker.superuser.send(topics.accessPoints(), "plaza", "{\"powerBudget\":0.003}".getBytes(UTF_8));
        broker.superuser.send(topics.feedback(), "plaza", feedback());

        byte[] decided =
                broker.superuser.awaitRecords(topics.telemetry(), 1).get(0).value();
        assertThat(Codecs.defaults()
                        .reader(RewardTelemetry.class)
                        .read(decided)
                        .getSettings()
                        .getPowerBudget())
                .isEqualTo(0.003);
        assertThat(scheduler.stop()).isZero();
        assertThat(scheduler.err()).containsOnlyOnce("Going on without").doesNotContain("Starting again");
    }

    /** {@code load} may describe the feedback, and {@code viewer} may not even do that. */
    private static void assertStoresAreShownWhereTheFeedbackMayBeRead() {
        broker.superuser.send(
                Topics.DEFAULT.accessPoints(), "ward", "{\"beams\": 1, \"horizonMs\": 60000}".getBytes(UTF_8));
        String report = new String(feedback(), UTF_8).replace("\"plaza\"", "\"ward\", \"storage\": 1e-3");
        broker.superuser.send(Topics.DEFAULT.feedback(), "ward", report.getBytes(UTF_8));
        Judge lenient = (key, value) -> Optional.empty();
        for (String user : List.of("dashboard", "load", "viewer")) {
            try (Dashboard pages = new Dashboard(
                            new Cluster(broker.address, broker.login(user)),
                            Topics.DEFAULT,
                            Codecs.defaults(),
                            "wpcs.scheduler",
                            new Judges(() -> lenient, () -> lenient));
                    WebServer server = WebServer.start("127.0.0.1", 0, pages);
                    EventStream events = new EventStream(server.url(), "api/access-point?id=ward")) {
                JsonNode view = events.awaitView(one -> one.hasNonNull("decision")
                        && (one.get("reportsDenied").asBoolean()
                                || one.at("/sensors/rows/0").has("storage")));

                assertThat(view.get("reportsDenied").asBoolean()).as(user).isEqualTo(!user.equals("dashboard"));
            }
        }
    }

    private static void abandonATransaction() {
        var producer =
                broker.as("scheduler").producer(Map.of("transactional.id", "wpcs.scheduler-" + UUID.randomUUID()));
        producer.initTransactions();
        producer.beginTransaction();
        TestKafka.get(producer.send(TestKafka.record(Topics.DEFAULT.rejected(), "dead", new byte[0])));
        producer.close(Duration.ZERO);
    }

    private static byte[] feedback() {
        return """
                {"accessPointId": "plaza", "sensorId": "s", "timestamp": 1700000000000, "channelGain": 1e-3,
                 "utilityWeight": 0.04, "sensingRate": 5e4, "sensingEnergyPerBit": 5e-12,
                 "rewardEnergyPerBit": 5e-12, "cpuFrequency": 5e8, "energyPerCycle": 5e-14}
                """.getBytes(UTF_8);
    }

    private static CompletableFuture<Boolean> streamMentions(String url, String text) {
        return HttpClient.newHttpClient()
                .sendAsync(HttpRequest.newBuilder(URI.create(url)).build(), BodyHandlers.ofLines())
                .thenApplyAsync(response -> {
                    try (Stream<String> events = response.body()) {
                        return events.anyMatch(line -> line.contains(text));
                    }
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", LOAD, "tail decisions", "verify", "dashboard"})
    void aWrongPasswordGivesOneLine(String command) throws IOException {
        Run run = Run.of(arguments(command, "scheduler", "not-" + PASSWORD));

        assertOneLine(run, "cannot sign in to Kafka at " + broker.address, "invalid credentials");
    }

    @Test
    void theLibrariesAddNothingToThatLine() throws IOException {
        Child run = start("run", "scheduler", "not-" + PASSWORD);

        assertOneLine(new Run(run.awaitExit(), run.out(), run.err()), "cannot sign in");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", LOAD, "tail decisions", "verify"})
    void aMissingAclGivesOneLine(String command) throws IOException {
        assertOneLine(Run.of(arguments(command, STRANGER, PASSWORD)), "check the ACLs", "wpcs.");
    }

    @Test
    void verifyNamesWhatAViewerLacks() throws IOException {
        assertOneLine(Run.of(arguments("verify", "viewer", PASSWORD)), "denies Read on the topic wpcs.feedback");
    }

    @Test
    void anUntrustedCertificateGivesOneLine() {
        Run run = verifyWithJaas("username=\"auditor\" password=\"" + PASSWORD + "\";");

        assertOneLine(run, broker.address, "certif");
    }

    /** Kafka's own messages quote the token at which they stumble. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "username=\"auditor\" password=\"%s\"",
                "username=\"auditor\" password=\"a\"%s\";",
                "username=\"auditor\" password=a %s;",
                "username=\"auditor\" password=\"a\"; x %s",
                "username=\"auditor\" password=\"a\"; %s required;",
            })
    void aMistypedLoginIsNotEchoed(String options) {
        Run run = verifyWithJaas(options.formatted(PASSWORD));

        assertThat(run.exitCode()).isPositive();
        assertThat(run.err()).hasLineCount(1).containsIgnoringCase("jaas").doesNotContainIgnoringCase("hunter2");
    }

    private static Run verifyWithJaas(String options) {
        return Run.of(
                "verify",
                "--bootstrap-servers=" + broker.address,
                "--set=kafka.security.protocol=SASL_SSL",
                "--set=kafka.sasl.mechanism=SCRAM-SHA-512",
                "--set=kafka.sasl.jaas.config=" + SecuredBroker.jaas(options));
    }

    @Test
    void forgettingTlsGivesOneLineAlsoInASmallHeap() {
        Child run = processes.wpcs(
                Map.of("JAVA_OPTS", "-Xmx256m"), List.of("verify", "--bootstrap-servers", broker.address));

        assertOneLine(new Run(run.awaitExit(), run.out(), run.err()), broker.address, "security.protocol");
    }

    private static void assertOneLine(Run run, String... words) {
        assertThat(run.err()).hasLineCount(1).contains(words).doesNotContain(PASSWORD);
        assertThat(run.out()).isEmpty();
        assertThat(run.exitCode()).isOne();
    }

    /** On a busy machine, a new JVM's first handshake can take longer than the 8 s for which wpcs waits by default. */
    private Child start(String command, String user, String password) throws IOException {
        return processes.wpcs(Map.of("WPCS_KAFKA_REQUEST_TIMEOUT_MS", "30000"), arguments(command, user, password));
    }

    private static Run succeed(String command, String user) throws IOException {
        Run run = Run.of(arguments(command, user, PASSWORD));
        assertThat(run.exitCode()).as("%s", run).isZero();
        assertThat(run.toString()).doesNotContain(PASSWORD);
        return run;
    }

    private static List<String> arguments(String command, String user, String password) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(command.split(" ")));
        arguments.addAll(List.of("--bootstrap-servers", broker.address));
        arguments.addAll(List.of("--config", broker.configFile(user, password).toString()));
        return arguments;
    }
}
