package io.wpcs.bridge.mqtt;

import io.netty.handler.codec.http.websocketx.WebSocketClientHandshakeException;
import io.netty.handler.codec.mqtt.MqttReasonCodes;
import java.io.EOFException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** A fault of the MQTT broker, or of the way to it. The message is one line for the operator. */
public final class MqttException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private static final String TAKEN_OVER = "session taken over";
    private static final Pattern CERTIFICATE_ALERT = Pattern.compile(
            "Received fatal alert: (\\w*certificate\\w*|unknown_ca|access_denied|decrypt_error|handshake_failure)");

    /** The codes that Netty's names for a DISCONNECT lack: those of 3.1.1, and of a refused connection. */
    private static final Map<Integer, String> REFUSALS = Map.of(
            0x01, "unsupported protocol version",
            0x02, "client identifier not valid",
            0x03, "server unavailable",
            0x04, "bad user name or password",
            0x05, "not authorized",
            0x84, "unsupported protocol version",
            0x85, "client identifier not valid",
            0x86, "bad user name or password",
            0x88, "server unavailable",
            0x8A, "banned");

    private enum Kind {
        LASTING,
        PASSING,
        /** The broker says that it does not speak this version. */
        WRONG_VERSION,
        /** It hung up on the greeting or could not read it, as some do that speak only 3.1.1. */
        HUNG_UP
    }

    private final Kind kind;

    private MqttException(String message, @Nullable Throwable cause, Kind kind) {
        super(message, cause);
        this.kind = kind;
    }

    /** Whether waiting may mend it, as with a broker that is restarting. */
    public boolean isPassing() {
        return kind == Kind.PASSING || kind == Kind.HUNG_UP;
    }

    boolean mayBeTheVersion() {
        return kind == Kind.WRONG_VERSION || kind == Kind.HUNG_UP;
    }

    static MqttException unreachable(MqttBroker broker, Throwable failure) {
        boolean inTls = false;
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String refusal = refusal(broker, cause);
            if (refusal != null) {
                return new MqttException(refusal, failure, Kind.LASTING);
            }
            inTls |= cause instanceof SSLException;
            root = cause;
        }
        String message = "cannot reach " + name(broker) + ": " + words(root);
        if (root instanceof ConnectException || root instanceof UnknownHostException) {
            return new MqttException(message, failure, Kind.PASSING);
        }
        boolean hungUp =
                root instanceof EOFException || root instanceof SocketException || root instanceof Wire.Goodbye;
        String language = (broker.path() == null ? "MQTT" : "WebSockets") + (broker.usesTls() ? "" : " without TLS");
        return new MqttException(
                message + ". Does that port speak " + (inTls ? "TLS" : language) + "?",
                failure,
                hungUp ? Kind.HUNG_UP : Kind.PASSING);
    }

    static MqttException lost(MqttBroker broker, Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        boolean mayBeTakeover =
                root instanceof EOFException || root instanceof SocketException || TAKEN_OVER.equals(root.getMessage());
        return new MqttException(
                "lost " + name(broker) + ": " + words(root)
                        + (mayBeTakeover
                                ? ". If the broker is up, another bridge may have the same source: give each its own --name"
                                : ""),
                failure,
                Kind.PASSING);
    }

    static MqttException refusedConnection(MqttBroker broker, int code) {
        String reason = inWords(code);
        String message = name(broker) + " refuses the connection: " + reason;
        return switch (reason) {
            case "bad user name or password", "not authorized" ->
                new MqttException(message + "; check mqttUsername and mqttPassword", null, Kind.LASTING);
            case "unsupported protocol version" ->
                new MqttException(message + "; check mqttVersion", null, Kind.WRONG_VERSION);
            case "malformed packet", "protocol error" -> new MqttException(message, null, Kind.HUNG_UP);
            case "banned", "bad authentication method", "client identifier not valid" ->
                new MqttException(message, null, Kind.LASTING);
            default -> new MqttException(message, null, Kind.PASSING);
        };
    }

    static MqttException refusedSubscription(MqttBroker broker, String filter, int code) {
        return new MqttException(
                name(broker) + " refuses the subscription to " + filter + ": " + inWords(code), null, Kind.LASTING);
    }

    static String inWords(int reasonCode) {
        int code = reasonCode & 0xff;
        return REFUSALS.getOrDefault(
                code,
                Arrays.stream(MqttReasonCodes.Disconnect.values())
                        .filter(known -> known.byteValue() == (byte) code)
                        .map(known -> known.name().replace('_', ' ').toLowerCase(Locale.ROOT))
                        .findFirst()
                        .orElse("reason code " + code));
    }

    /** What TLS or HTTP says that no waiting will mend, if it does. */
    private static @Nullable String refusal(MqttBroker broker, Throwable cause) {
        if (cause instanceof CertificateException) {
            return "cannot trust " + name(broker) + "; check the host's name and mqttCaFile: " + cause.getMessage();
        }
        Matcher alert = CERTIFICATE_ALERT.matcher(String.valueOf(cause.getMessage()));
        if (cause instanceof SSLException && alert.find()) {
            String cure = broker.credentials().identity() == null
                    ? "it seems to want a certificate from the bridge: set mqttKeyStore"
                    : "it does not seem to take the certificate in mqttKeyStore";
            return name(broker) + " refuses TLS (" + alert.group(1) + "); " + cure;
        }
        if (cause instanceof WebSocketClientHandshakeException handshake
                && handshake.response() != null
                && Set.of(400, 401, 403, 404)
                        .contains(handshake.response().status().code())) {
            return name(broker) + " refuses the WebSocket with "
                    + handshake.response().status() + "; check the path";
        }
        return null;
    }

    private static String name(MqttBroker broker) {
        return "the MQTT broker at " + broker;
    }

    private static String words(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString())
                .replaceFirst("(?s)(not an SSL/TLS record).*|\\.$", "$1");
    }
}
