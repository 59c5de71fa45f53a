package io.wpcs.cluster;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The settings of an instance that bear on its output, as text by name. All instances should have the same.
 *
 * @param values leaves out those that are unset
 * @param defaults the built-in ones, likewise
 */
public record InstanceSettings(Map<String, String> values, Map<String, String> defaults) {
    public static final InstanceSettings DEFAULT = new InstanceSettings(Map.of(), Map.of());

    /** Keeps a commit's metadata far below the brokers' limit of 4,096 bytes. */
    private static final int LONGEST_VALUE = 64;

    /** Those that differ from the defaults. A long value is cut, and ends in a hash of the whole. */
    public Map<String, String> changed() {
        Map<String, String> changed = new TreeMap<>();
        values.forEach((name, value) -> {
            if (!value.equals(defaults.get(name))) {
                changed.put(name, shortened(value));
            }
        });
        return changed;
    }

    /** In words, each setting in which another instance differs, given its {@link #changed} ones. */
    public List<String> differencesFrom(Map<String, String> theirs) {
        Map<String, String> ours = changed();
        Set<String> names = new TreeSet<>(ours.keySet());
        names.addAll(theirs.keySet());
        return names.stream()
                .filter(name -> !valueIn(ours, name).equals(valueIn(theirs, name)))
                .map(name -> name + " is " + valueIn(ours, name) + " here but " + valueIn(theirs, name) + " there")
                .toList();
    }

    private String valueIn(Map<String, String> changed, String name) {
        return changed.getOrDefault(name, defaults.getOrDefault(name, "unset"));
    }

    private static String shortened(String value) {
        return value.codePointCount(0, value.length()) <= LONGEST_VALUE
                ? value
                : value.substring(0, value.offsetByCodePoints(0, LONGEST_VALUE)) + "..."
                        + Integer.toHexString(value.hashCode());
    }
}
