package io.wpcs.planner;

import org.jspecify.annotations.Nullable;

/**
 * How an access point takes its sensors' reports.
 *
 * @param defaultProfile serves reports that name no profile and lack constants
 * @param ignoreExpectedSensors whether no report may complete a round
 */
public record ReportRules(@Nullable String defaultProfile, boolean ignoreExpectedSensors) {

    /** Checks the name. */
    public ReportRules {
        if (defaultProfile != null && !Profile.isName(defaultProfile)) {
            throw new IllegalArgumentException("defaultProfile " + Profile.NAME_RULE);
        }
    }
}
