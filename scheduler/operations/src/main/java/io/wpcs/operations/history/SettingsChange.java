package io.wpcs.operations.history;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Values to give to some of an access point's settings, and the names of others to take away. */
public record SettingsChange(Map<String, Object> set, Set<String> unset) {
    public static final SettingsChange NONE = new SettingsChange(Map.of(), Set.of());

    /** A copy of these values, changed. */
    public Map<String, Object> applyTo(Map<String, Object> values) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.keySet().removeAll(unset);
        changed.putAll(set);
        return changed;
    }
}
