package io.wpcs.bridge.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * How to reach an MQTT broker.
 *
 * @param path of its WebSocket, with any query; null for MQTT straight over TCP
 */
public record MqttBroker(
        String host, int port, boolean usesTls, @Nullable String path, Credentials credentials, Version version) {
    private static final Pattern URL = Pattern.compile("(?is)(?:(?<scheme>tcp|mqtt|ssl|tls|mqtts|wss?)://)?"
            + "(?:(?<user>[^:/]*)(?::(?<password>(?!//).*))?@)?"
            + "(?<host>[\\w.-]+|\\[[\\p{Alnum}:.%]+])(?::(?<port>\\d{1,5}))?(?<path>/[\\w./~%?&=+:,;$-]*)?");
    private static final Map<String, Integer> PORTS = Map.of("tcp", 1883, "ssl", 8883, "ws", 80, "wss", 443);
    private static final int MAX_PORT = 65_535;

    /** Which MQTT to speak. */
    public enum Version {
        /** 5, or else 3.1.1. */
        AUTO("auto"),
        V5("5"),
        V3("3.1.1");

        private final String label;

        Version(String label) {
            this.label = label;
        }

        /** The one that prints as this text. */
        public static Version of(String label) {
            return Arrays.stream(values())
                    .filter(each -> each.label.equals(label))
                    .findFirst()
                    .orElseThrow();
        }

        @Override
        public String toString() {
            return label;
        }
    }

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
     * Reads {@code tcp://}, {@code ssl://}, {@code ws://} or {@code wss://}. A {@code user:password@} in it beats those given.
     *
     * @throws IllegalArgumentException with a message that follows the option's name, and does not repeat the URL
     */
    public static MqttBroker parse(String url, Credentials given, Version version) {
        Matcher parts = URL.matcher(url.strip());
        String scheme = parts.matches() ? usualName(parts.group("scheme")) : "";
        boolean webSocket = scheme.startsWith("ws");
        if (scheme.isEmpty()
                || !(webSocket
                        || Objects.requireNonNullElse(parts.group("path"), "/").equals("/"))) {
            throw new IllegalArgumentException(
                    "must be tcp://HOST:PORT, ssl://HOST:PORT for TLS, or ws:// or wss://HOST:PORT/PATH for a WebSocket");
        }
        int port = parts.group("port") == null ? PORTS.getOrDefault(scheme, 0) : Integer.parseInt(parts.group("port"));
        if (port < 1 || port > MAX_PORT) {
            throw new IllegalArgumentException("must have a port from 1 to " + MAX_PORT);
        }
        boolean tls = scheme.contains("ss");
        if (!tls && (given.trust() != null || given.identity() != null)) {
            throw new IllegalArgumentException(
                    "must start with ssl:// or wss://, since mqttCaFile or mqttKeyStore is set");
        }
        return new MqttBroker(
                parts.group("host"),
                port,
                tls,
                webSocket
                        ? Objects.requireNonNullElse(parts.group("path"), "/mqtt")
                                .replaceAll("%(?!\\p{XDigit}{2})", "%25")
                        : null,
                new Credentials(
                        decoded(parts.group("user"), given.username()),
                        decoded(parts.group("password"), given.password()),
                        given.trust(),
                        given.identity()),
                version);
    }

    /** Leaves out the credentials, and the path, which may hold a token. */
    @Override
    public String toString() {
        String plain = path == null ? "tcp" : "ws";
        String secure = path == null ? "ssl" : "wss";
        return (usesTls ? secure : plain) + "://" + host + ":" + port;
    }

    private static String usualName(@Nullable String scheme) {
        String name = Objects.requireNonNullElse(scheme, "tcp").toLowerCase(Locale.ROOT);
        return switch (name) {
            case "mqtt" -> "tcp";
            case "tls", "mqtts" -> "ssl";
            default -> name;
        };
    }

    /** A plus, and a percent sign that starts no escape, stand for themselves. */
    private static @Nullable String decoded(@Nullable String text, @Nullable String otherwise) {
        return text == null
                ? otherwise
                : URLDecoder.decode(
                        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
