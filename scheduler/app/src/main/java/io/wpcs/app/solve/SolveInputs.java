package io.wpcs.app.solve;

import io.wpcs.app.settings.Settings;
import io.wpcs.pipeline.settings.Profile;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the command line gives to every round of a file.
 *
 * @param settings which a round's own override
 * @param policy which overrides a round's own
 * @param profiles by name, which a round's own override
 * @param notes is told what the user should know
 */
record SolveInputs(Settings settings, @Nullable String policy, Map<String, Profile> profiles, Consumer<String> notes) {
    Settings withPolicy(Settings others) {
        return policy == null ? others : others.with("policy", policy, "--policy");
    }

    /** The scheduler's words for a report's fault, with the cure that a file has. */
    static String reworded(String fault) {
        return fault.replace(
                "add it with 'wpcs profile set'", "give it with --profiles FILE, or in the round's profiles");
    }
}
