package io.wpcs.app.settings;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The settings that {@code WPCS_*} variables give. */
final class Environment {
    static final String PREFIX = "WPCS_";
    private static final String KAFKA = "KAFKA_";

    /** Kubernetes gives every pod such variables for each service whose name starts with wpcs. */
    private static final Pattern SERVICE_LINK = Pattern.compile(
            ".*_(SERVICE_HOST|SERVICE_PORT\\w*|PORT_\\d+_(TCP|UDP|SCTP)\\w*)=.*|.*_PORT=(tcp|udp|sctp)://.*");

    private Environment() {}

    /** An empty variable counts as absent, since that is what templates leave where they have no value. */
    static List<Entry> read(Map<String, String> variables) {
        return variables.entrySet().stream()
                .filter(variable -> variable.getKey().startsWith(PREFIX)
                        && !variable.getValue().isEmpty())
                .filter(variable -> !SERVICE_LINK
                        .matcher(variable.getKey() + "=" + variable.getValue())
                        .matches())
                .sorted(Map.Entry.comparingByKey())
                .map(variable -> Entry.checked(setting(variable.getKey()), variable.getValue(), variable.getKey()))
                .toList();
    }

    /** The variable for a {@code kafka.*} setting. */
    static String variable(String setting) {
        return PREFIX + setting.replace('.', '_').toUpperCase(Locale.ROOT);
    }

    private static String setting(String variable) {
        String name = variable.substring(PREFIX.length());
        return name.startsWith(KAFKA) ? name.replace('_', '.').toLowerCase(Locale.ROOT) : name;
    }
}
