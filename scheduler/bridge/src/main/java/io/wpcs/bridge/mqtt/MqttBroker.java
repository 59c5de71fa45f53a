package io.wpcs.bridge.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** How to reach an MQTT broker. */
public record MqttBroker(String host, int port, boolean usesTls, Credentials credentials) {
    private static final Pattern URL = Pattern.compile("(?is)(?:(?<scheme>tcp|mqtt|ssl|tls|mqtts)://)?"
            + "(?:(?<user>[^:/]*)(?::(?<password>(?!//).*))?@)?"
            + "(?<host>[\\w.-]+|\\[[\\p{Alnum}:.%]+])(?::(?<port>\\d{1,5}))?/?");
    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;
    private static final int MAX_PORT = 65_535;

    /**
     * How the two sides prove who they are.
     *
     * @param trust null for the authorities that Java trusts
     * @param identity the bridge's own certificate and key
     */
    public record Credentials(
            @Nullable String username,
            @Nullable String password,
            @Nullable TrustManagerFactory trust,
            @Nullable KeyManagerFactory identity) {
        public static final Credentials NONE = new Credentials(null, null, null, null);

        /** Leaves out the password. */
        @Override
        public String toString() {
            return String.valueOf(username);
        }
    }

    /**
     * Reads {@code tcp://HOST:PORT} or {@code ssl://HOST:PORT}. A {@code user:password@} in it beats those given.
     *
     * @throws IllegalArgumentException with a message that follows the option's name, and does not repeat the URL
     */
    public static MqttBroker parse(String url, Credentials given) {
        Matcher parts = URL.matcher(url.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("must be tcp://HOST:PORT, or ssl://HOST:PORT for TLS");
        }
        boolean tls =
                String.valueOf(parts.group("scheme")).toLowerCase(Locale.ROOT).contains("s");
        int port = parts.group("port") == null ? (tls ? TLS_PORT : PLAIN_PORT) : Integer.parseInt(parts.group("port"));
        if (port < 1 || port > MAX_PORT) {
            throw new IllegalArgumentException("must have a port from 1 to " + MAX_PORT);
        }
        if (!tls && (given.trust() != null || given.identity() != null)) {
            throw new IllegalArgumentException("must start with ssl://, since mqttCaFile or mqttKeyStore is set");
        }
        return new MqttBroker(
                parts.group("host"),
                port,
                tls,
                new Credentials(
                        decoded(parts.group("user"), given.username()),
                        decoded(parts.group("password"), given.password()),
                        given.trust(),
                        given.identity()));
    }

    /** Leaves out the credentials. */
    @Override
    public String toString() {
        return (usesTls ? "ssl://" : "tcp://") + host + ":" + port;
    }

    /** A plus, and a percent sign that starts no escape, stand for themselves. */
    private static @Nullable String decoded(@Nullable String text, @Nullable String otherwise) {
        return text == null
                ? otherwise
                : URLDecoder.decode(
                        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
