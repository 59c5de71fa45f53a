package io.wpcs.app.load;

import io.wpcs.app.settings.Settings;
import io.wpcs.load.RoundTiming;
import io.wpcs.load.Target;
import io.wpcs.optimizer.AccessPointQuantity;
import io.wpcs.pipeline.settings.RoundRules;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Aims the load generator at the deployment that the settings describe. */
public final class Targets {
    /** These tell the generator the scheduler's timing. */
    private static final List<String> TIMING = List.of("roundLengthMs", "roundOffsetMs");

    private Targets() {}

    /** Does not touch the cluster. */
    public static Target of(Settings settings) {
        RoundRules rules = settings.roundRules();
        return new Target(
                settings.cluster(),
                settings.topics(),
                settings.codecs(),
                new RoundTiming(rules.roundLengthMs(), rules.roundOffsetMs(), rules.graceMs(), rules.idleTimeoutMs()));
    }

    /** The settings of an access point that the user gave, as its record holds them. */
    public static Map<String, Object> accessPointSettings(Settings settings) {
        return Settings.accessPointKeys().stream()
                .filter(key -> settings.isSet(key) && !settings.text(key).isEmpty() && !TIMING.contains(key))
                .collect(Collectors.toMap(key -> key, key -> value(settings, key)));
    }

    private static Object value(Settings settings, String key) {
        return switch (key) {
            case "compression" -> settings.accessPoint().compression().label();
            case "policy" -> settings.accessPoint().policy().label();
            case "defaultProfile" ->
                Objects.requireNonNull(settings.roundRules().reports().defaultProfile());
            case "ignoreExpectedSensors" -> settings.roundRules().reports().ignoreExpectedSensors();
            default -> {
                AccessPointQuantity quantity = AccessPointQuantity.find(key).orElseThrow();
                double value = quantity.get(settings.accessPoint());
                yield quantity.isWholeNumber() ? (Object) (int) value : (Object) value;
            }
        };
    }
}
