package io.wpcs.app.solve;

import io.wpcs.app.settings.Settings;
import io.wpcs.files.Names;
import io.wpcs.files.rounds.RoundInputs;
import io.wpcs.records.RoundRules;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lays a round's own settings over the command's, and says once for each key where that overrides the user's value. */
final class OwnSettings {
    private final Settings given;
    private final @Nullable String policy;
    private final Consumer<String> notes;
    private final Set<String> warned = new HashSet<>();

    /** @param policy which overrides a round's own */
    OwnSettings(Settings given, @Nullable String policy, Consumer<String> notes) {
        this.given = given;
        this.policy = policy;
        this.notes = notes;
    }

    RoundRules with(List<RoundInputs.Setting> own) {
        Settings settings = given;
        for (RoundInputs.Setting one : own) {
            String key = one.key();
            settings = settings.with(key, one.value(), one.place());
            boolean optionWins = key.equals("policy") && policy != null;
            if (given.isSet(key)
                    && !optionWins
                    && !isSame(key, given.text(key), settings.text(key))
                    && warned.add(key)) {
                notes.accept("%s: %s is %s here, which overrides %s from %s"
                        .formatted(one.place(), key, shown(one.value()), shown(given.text(key)), given.source(key)));
            }
        }
        return (policy == null ? settings : settings.with("policy", policy, "--policy")).roundRules();
    }

    private static boolean isSame(String key, String one, String other) {
        try {
            return new BigDecimal(one).compareTo(new BigDecimal(other)) == 0;
        } catch (NumberFormatException e) {
            return key.equals("defaultProfile")
                    ? one.equals(other)
                    : Names.fold(one).equals(Names.fold(other));
        }
    }

    private static String shown(String value) {
        return value.isEmpty() ? "unset" : value;
    }
}
