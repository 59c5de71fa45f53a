package io.wpcs.bridge.mqtt;

import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5DisconnectException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5SubAckException;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAckReasonCode;
import com.hivemq.client.mqtt.mqtt5.message.disconnect.Mqtt5DisconnectReasonCode;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Locale;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** A fault of the MQTT broker, or of the way to it. The message is one line for the operator. */
public final class MqttException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean passing;

    private MqttException(String message, @Nullable Throwable cause, boolean passing) {
        super(message, cause);
        this.passing = passing;
    }

    /** Whether waiting may mend it, as with a broker that is restarting. */
    public boolean isPassing() {
        return passing;
    }

    static MqttException explain(MqttBroker broker, Throwable failure, boolean wasConnected) {
        String name = "the MQTT broker at " + broker;
        Throwable root = failure;
        boolean inTls = false;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Mqtt5ConnAckException refusal) {
                return refused(name, refusal);
            }
            if (cause instanceof Mqtt5SubAckException refusal) {
                return new MqttException(
                        name + " refuses the subscription: "
                                + inWords(refusal.getMqttMessage().getReasonCodes()),
                        failure,
                        false);
            }
            if (cause instanceof CertificateException) {
                return new MqttException(
                        "cannot trust " + name + "; check the host's name and mqttCaFile: " + cause.getMessage(),
                        failure,
                        false);
            }
            inTls |= cause instanceof SSLException;
            root = cause;
        }
        String hint = "";
        if (wasConnected) {
            hint = mayBeTakeover(root)
                    ? ". If the broker is up, another bridge may have the same source: give each its own --name"
                    : "";
        } else if (inTls) {
            hint = ". Does that port speak TLS, and does it want mqttKeyStore?";
        } else if (!(root instanceof ConnectException || root instanceof UnknownHostException)) {
            hint = ". Does that port speak MQTT 5" + (broker.usesTls() ? "" : " without TLS") + "?";
        }
        return new MqttException(
                (wasConnected ? "lost " : "cannot reach ") + name + ": " + words(root) + hint, failure, true);
    }

    static String inWords(Object reasonCode) {
        return reasonCode
                .toString()
                .replace('_', ' ')
                .replaceAll("[\\[\\]]", "")
                .toLowerCase(Locale.ROOT);
    }

    private static boolean mayBeTakeover(Throwable failure) {
        return !(failure instanceof Mqtt5DisconnectException goodbye)
                || goodbye.getMqttMessage().getReasonCode() == Mqtt5DisconnectReasonCode.SESSION_TAKEN_OVER;
    }

    private static String words(Throwable failure) {
        return failure instanceof Mqtt5DisconnectException goodbye
                ? inWords(goodbye.getMqttMessage().getReasonCode())
                : Objects.requireNonNullElse(failure.getMessage(), failure.toString())
                        .replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", "")
                        .replaceFirst("(?s)(not an SSL/TLS record).*|\\.$", "$1");
    }

    private static MqttException refused(String name, Mqtt5ConnAckException refusal) {
        Mqtt5ConnAckReasonCode code = refusal.getMqttMessage().getReasonCode();
        String message = name + " refuses the connection: " + inWords(code);
        return switch (code) {
            case BAD_USER_NAME_OR_PASSWORD, NOT_AUTHORIZED ->
                new MqttException(message + "; check mqttUsername and mqttPassword", refusal, false);
            case UNSUPPORTED_PROTOCOL_VERSION ->
                new MqttException(message + "; the bridge needs MQTT 5", refusal, false);
            case BANNED, BAD_AUTHENTICATION_METHOD, CLIENT_IDENTIFIER_NOT_VALID ->
                new MqttException(message, refusal, false);
            default -> new MqttException(message, refusal, true);
        };
    }
}
