package io.wpcs.app.fleet;

import io.wpcs.operations.fleet.FleetSettings;
import io.wpcs.optimizer.Harvester;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes a fleet's file in a fixed order, so that two exports differ only where the fleet does. */
final class FleetText {
    /** Text that no YAML reader takes for anything else. */
    private static final Pattern PLAIN =
            Pattern.compile("(?!(?i:y|n|yes|no|on|off|true|false|null|e\\d+)$)[A-Za-z][\\w.-]*");
    /** YAML needs a mark before a name that is longer than 1,024 characters. */
    private static final int LONGEST_SIMPLE_NAME = 1000;

    private static final String INDENT = "  ";

    private FleetText() {}

    /** The file's two sections. */
    static Map<String, Object> sections(FleetSettings fleet) {
        Map<String, Object> profiles = new LinkedHashMap<>();
        fleet.profiles().forEach((name, profile) -> profiles.put(name, FleetSettings.valuesOf(profile)));
        Map<String, Object> sections = new LinkedHashMap<>();
        sections.put(FleetFile.PROFILES, profiles);
        sections.put(FleetFile.ACCESS_POINTS, fleet.accessPoints());
        return sections;
    }

    static void printYaml(FleetSettings fleet, PrintWriter out) {
        print(sections(fleet), "", out);
        out.flush();
    }

    private static void print(Map<?, ?> entries, String indent, PrintWriter out) {
        entries.forEach((key, value) -> {
            String name = scalar(key);
            out.append(indent)
                    .append(name.length() > LONGEST_SIMPLE_NAME ? "? " + name + "\n" + indent : name)
                    .append(':');
            if (value instanceof Map<?, ?> inner) {
                out.append(inner.isEmpty() ? " {}\n" : "\n");
                print(inner, indent + INDENT, out);
            } else if (value instanceof List<?> curve) {
                out.append('\n');
                curve.stream()
                        .map(Harvester.Point.class::cast)
                        .forEach(point -> out.append("%s- {inputDbm: %s, efficiency: %s}\n"
                                .formatted(indent + INDENT, scalar(point.inputDbm()), scalar(point.efficiency()))));
            } else {
                out.append(' ').append(scalar(value)).append('\n');
            }
        });
    }

    private static String scalar(Object value) {
        if (value instanceof Double number) {
            // YAML 1.1 takes an exponent only with a sign, and after a point.
            return number.toString()
                    .replaceFirst("\\.0$", "")
                    .replace("E-", "e-")
                    .replace("E", "e+");
        }
        return value instanceof String text && !PLAIN.matcher(text).matches() ? quoted(text) : value.toString();
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').appendCodePoint(c);
            } else if ((c >= ' ' && c <= '~') || (Character.isBmpCodePoint(c) && Character.isLetterOrDigit(c))) {
                quoted.appendCodePoint(c);
            } else {
                quoted.append(Character.isBmpCodePoint(c) ? "\\u%04x".formatted(c) : "\\U%08x".formatted(c));
            }
        });
        return quoted.append('"').toString();
    }
}
