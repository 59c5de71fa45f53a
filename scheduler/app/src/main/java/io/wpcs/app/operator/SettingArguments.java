package io.wpcs.app.operator;

import io.wpcs.app.settings.Settings;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.operations.history.SettingsChange;
import io.wpcs.pipeline.settings.SettingsTable;
import io.wpcs.planner.AppliedSettings;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads an access point's settings from a command's arguments, with the spelling and the checks of all settings. */
public final class SettingArguments {
    private SettingArguments() {}

    /** The usual spelling of a key that an access point may have. */
    public static String key(String name) {
        List<String> keys = Settings.accessPointKeys();
        String nearest = keys.contains(name) ? name : Names.nearest(name, keys).orElseThrow();
        if (Names.fold(nearest).equals(Names.fold(name))) {
            return nearest;
        }
        boolean close = Names.resembles(name, nearest)
                || (name.length() > 2 && Names.fold(nearest).contains(Names.fold(name)));
        throw new BadInputException("an access point has no setting " + Names.quote(name) + "; "
                + (close ? "did you mean '" + nearest + "'?" : "it has " + String.join(", ", keys)));
    }

    /**
     * The change that some {@code KEY=VALUE} make. An empty value unsets a key that has no default.
     *
     * @param source names the arguments in messages
     */
    public static SettingsChange change(List<String> assignments, String source) {
        Map<String, Object> values = new LinkedHashMap<>();
        Set<String> keys = new LinkedHashSet<>();
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new BadInputException(source + " needs KEY=VALUE, but no '=' follows " + Names.quote(assignment));
            }
            String key = key(parts[0]);
            if (!keys.add(key)) {
                throw new BadInputException(source + ": " + key + " is given twice");
            }
            value(key, parts[1], source).ifPresent(value -> values.put(key, value));
        }
        keys.removeAll(values.keySet());
        return new SettingsChange(values, keys);
    }

    /** A key's value, checked as far as that can be done without the others; empty if the text unsets it. */
    public static Optional<Object> value(String key, String text, String source) {
        Optional<Object> value = Settings.accessPointValue(key, text, source);
        try {
            value.ifPresent(given -> AppliedSettings.of(SettingsTable.withoutLoop(Map.of(key, given))));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(source + ": " + e.getMessage(), e);
        }
        return value;
    }
}
