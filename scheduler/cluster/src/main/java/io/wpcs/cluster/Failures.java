package io.wpcs.cluster;

import io.wpcs.schemas.RegistryUnavailableException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidSessionTimeoutException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;

/** Sorts the clients' exceptions into those that pass and those that do not, and words them for the operator. */
public final class Failures {
    private static final int MAX_CAUSES = 20;

    private final List<Throwable> causes;

    private Failures(Throwable failure) {
        this.causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
    }

    static ClusterException explain(Throwable failure, String servers) {
        Failures chain = new Failures(failure);
        return chain.find(ClusterException.class).orElseGet(() -> chain.explain(servers));
    }

    public static boolean causedBy(Throwable failure, Class<? extends Throwable> type) {
        return new Failures(failure).has(type);
    }

    /** The message of the innermost cause, on one line. */
    static String rootWords(Throwable failure) {
        return new Failures(failure).rootWords();
    }

    /** Whether something that we depend on is away, as opposed to answering with an error. */
    public static boolean isOutage(Throwable failure) {
        Failures chain = new Failures(failure);
        return chain.has(TimeoutException.class)
                || chain.has(RegistryUnavailableException.class)
                || chain.isUnresolved();
    }

    private ClusterException explain(String servers) {
        String kafka = "Kafka at " + servers;
        if (isConstructionFailure() && rootWords().contains("JAAS")) {
            // Kafka quotes the token at which it stumbles, which may be the password. So the cause is dropped too.
            return new ClusterException("kafka.sasl.jaas.config is missing, mistyped, or not for"
                    + " kafka.sasl.mechanism; its form is: LOGIN_MODULE required username=\"...\" password=\"...\";");
        }
        if (causes.stream().anyMatch(CompressionLibraries::failedToLoad)) {
            return lasting("cannot read or write a compressed batch: " + CompressionLibraries.cure());
        }
        if (has(FencedInstanceIdException.class)) {
            return failure("another process has taken this kafka.group.instance.id; give each its own", true);
        }
        if (has(SslAuthenticationException.class)) {
            return lasting("the TLS handshake with " + kafka + " failed; check kafka.ssl.*: " + rootWords());
        }
        if (has(AuthenticationException.class)) {
            return lasting("cannot sign in to " + kafka + ": " + words(AuthenticationException.class));
        }
        if (has(AuthorizationException.class)) {
            return lasting(kafka + " denies access; check the ACLs: " + words(AuthorizationException.class));
        }
        if (has(RecordTooLargeException.class)) {
            return lasting(kafka + " refuses a record; allow 1 MB in max.message.bytes: " + rootWords());
        }
        if (has(InvalidConfigurationException.class) || has(InvalidSessionTimeoutException.class)) {
            return lasting(kafka + " refuses the configuration: " + rootWords());
        }
        return explainAbsence(kafka);
    }

    private ClusterException explainAbsence(String kafka) {
        if (has(ConfigException.class) || isConstructionFailure()) {
            return failure("cannot connect to " + kafka + ": " + rootWords(), isUnresolved());
        }
        if (has(TimeoutException.class)) {
            return failure("cannot reach " + kafka + ": no answer in time", true);
        }
        if (has(RegistryUnavailableException.class)) {
            return failure(words(RegistryUnavailableException.class), true);
        }
        if (has(KafkaException.class)) {
            return failure(kafka + ": " + rootWords(), true);
        }
        return lasting(
                find(Error.class).map(error -> "cannot go on after " + error).orElseGet(this::rootWords));
    }

    /** A broker's name may resolve again later, as when its container is replaced. */
    private boolean isUnresolved() {
        return rootWords().startsWith("No resolvable bootstrap");
    }

    private boolean isConstructionFailure() {
        return causes.stream().map(Failures::words).anyMatch(text -> text.matches("Failed to (create|construct) .*"));
    }

    private ClusterException lasting(String message) {
        return failure(message, false);
    }

    private ClusterException failure(String message, boolean passing) {
        return new ClusterException(message, causes.get(0), passing);
    }

    private boolean has(Class<? extends Throwable> type) {
        return find(type).isPresent();
    }

    private <T extends Throwable> Optional<T> find(Class<T> type) {
        return causes.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    private String words(Class<? extends Throwable> type) {
        return words(find(type).orElseThrow());
    }

    private String rootWords() {
        return words(causes.get(causes.size() - 1));
    }

    private static String words(Throwable failure) {
        String message = failure.getMessage();
        return message == null ? failure.toString() : message.replaceAll("\\s+", " ");
    }
}
