package io.wpcs.app.security;

import static org.awaitility.Awaitility.await;

import io.wpcs.app.Manual;
import io.wpcs.broker.EmbeddedBroker;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialAlteration;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** A broker with TLS, SCRAM and an authorizer, set up from the manual's own YAML and table of ACLs. */
final class SecuredBroker implements AutoCloseable {
    /** Every user's password. */
    static final String PASSWORD = "hunter2-s3cret";

    /** A user who can sign in, and has no ACL. */
    static final String STRANGER = "stranger";

    private static final String STORE_PASSWORD = "test-only";

    /** The TLS listener. */
    final String address;

    /** A plain listener on which the test is a superuser. */
    final TestKafka superuser;

    private final Path directory;
    private final String manual = Manual.section("deploy.md", "Security");
    private final EmbeddedBroker broker;

    SecuredBroker(Path directory) throws IOException, GeneralSecurityException {
        this.directory = directory;
        List<String> addresses = IntStream.generate(Processes::freePort)
                .distinct()
                .limit(3)
                .mapToObj(port -> "127.0.0.1:" + port)
                .toList();
        this.address = addresses.get(0);
        this.superuser = TestKafka.at(addresses.get(1));
        Map<String, String> config = new HashMap<>();
        config.put("listeners", "SASL_SSL://%s,PLAINTEXT://%s,CONTROLLER://%s".formatted(addresses.toArray()));
        config.put("controller.quorum.voters", "1@" + addresses.get(2));
        config.put("listener.security.protocol.map", "SASL_SSL:SASL_SSL,PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        config.put("ssl.keystore.location", createCertificate().toString());
        config.put("ssl.keystore.type", "PKCS12");
        config.put("ssl.keystore.password", STORE_PASSWORD);
        config.put("sasl.enabled.mechanisms", "SCRAM-SHA-512");
        config.put(
                "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required;");
        config.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        config.put("super.users", "User:ANONYMOUS");
        this.broker = EmbeddedBroker.temporary(config);
        grant(documentedAcls());
    }

    private Path createCertificate() throws IOException, GeneralSecurityException {
        Path store = directory.resolve("broker.p12");
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", store.toString()));
        keytool.addAll(List.of("-genkeypair -alias broker -keyalg EC -dname CN=test -ext san=ip:127.0.0.1".split(" ")));
        keytool.addAll(List.of("-storepass", STORE_PASSWORD));
        try (Processes processes = new Processes()) {
            processes.start("keytool", Map.of(), keytool).awaitSuccess();
        }
        byte[] certificate = KeyStore.getInstance(store.toFile(), STORE_PASSWORD.toCharArray())
                .getCertificate("broker")
                .getEncoded();
        Files.writeString(
                authority(),
                "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(certificate)
                        + "\n-----END CERTIFICATE-----\n");
        return store;
    }

    private List<AclBinding> documentedAcls() {
        List<AclBinding> acls = new ArrayList<>();
        for (String row : manual.lines().filter(line -> line.startsWith("| `")).toList()) {
            String[] cells = row.replaceAll("[` ]", "").split("\\|");
            ResourceType type = ResourceType.valueOf(constant(cells[2]));
            for (String name : cells[3].split(",")) {
                var pattern = new ResourcePattern(
                        type, name.replace("*", ""), name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL);
                Arrays.stream(cells[4].split(","))
                        .map(operation -> allow(cells[1], AclOperation.valueOf(constant(operation))))
                        .forEach(entry -> acls.add(new AclBinding(pattern, entry)));
            }
        }
        return acls;
    }

    private static String constant(String camelCase) {
        return camelCase.replaceAll("(?<=.)[A-Z]", "_$0").toUpperCase(Locale.ROOT);
    }

    private static AccessControlEntry allow(String user, AclOperation operation) {
        return new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW);
    }

    /** The ACLs come last in the metadata log, so a broker that shows them knows the users too. */
    private void grant(List<AclBinding> acls) {
        var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        List<UserScramCredentialAlteration> users = Stream.concat(
                        Stream.of(STRANGER),
                        acls.stream().map(acl -> acl.entry().principal().substring("User:".length())))
                .distinct()
                .<UserScramCredentialAlteration>map(user -> new UserScramCredentialUpsertion(user, scram, PASSWORD))
                .toList();
        try (Admin admin = superuser.admin()) {
            TestKafka.get(admin.alterUserScramCredentials(users).all());
            TestKafka.get(admin.createAcls(acls).all());
            await().atMost(TestKafka.PATIENCE)
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                                    .values()
                                    .get()
                                    .size()
                            == acls.size());
        }
    }

    /** Adds an ACL on the topics whose names start like this. */
    void addAcl(String user, String topicPrefix, AclOperation operation, AclPermissionType permission) {
        AclBinding acl = new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, topicPrefix, PatternType.PREFIXED),
                new AccessControlEntry("User:" + user, "*", operation, permission));
        try (Admin admin = superuser.admin()) {
            TestKafka.get(admin.createAcls(List.of(acl)).all());
            await().atMost(TestKafka.PATIENCE)
                    .until(() ->
                            !admin.describeAcls(acl.toFilter()).values().get().isEmpty());
        }
    }

    /** The manual's YAML for this user, as a file. */
    Path configFile(String user, String password) throws IOException {
        String yaml = manual.split("```yaml\n")[1]
                .split("```")[0]
                .replace("/etc/wpcs/ca.pem", authority().toString())
                .replace("\"scheduler\"", "\"" + user + "\"")
                .replace("PASSWORD", password);
        return Files.writeString(Files.createTempFile(directory, user, ".yaml"), yaml);
    }

    /** Plain Kafka clients that sign in as this user. */
    TestKafka as(String user) {
        return TestKafka.at(address, login(user));
    }

    Map<String, String> login(String user) {
        return Map.of(
                "security.protocol",
                "SASL_SSL",
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                authority().toString(),
                "sasl.mechanism",
                "SCRAM-SHA-512",
                "sasl.jaas.config",
                jaas("username=\"" + user + "\" password=\"" + PASSWORD + "\";"));
    }

    static String jaas(String options) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required " + options;
    }

    private Path authority() {
        return directory.resolve("ca.pem");
    }

    @Override
    public void close() {
        broker.close();
    }
}
