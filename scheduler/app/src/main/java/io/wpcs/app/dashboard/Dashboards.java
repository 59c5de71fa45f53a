package io.wpcs.app.dashboard;

import io.wpcs.app.settings.Settings;
import io.wpcs.dashboard.Dashboard;
import io.wpcs.dashboard.trouble.Judges;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.pipeline.settings.SettingsTable;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;

/** Gives a dashboard the scheduler's own checks, so that both ignore the same settings and profiles. */
public final class Dashboards {
    private Dashboards() {}

    public static Dashboard of(Settings settings) {
        Codecs codecs = settings.codecs();
        RoundRules rules = settings.roundRules();
        Judges judges =
                new Judges(() -> new SettingsTable(rules, codecs)::apply, () -> new ProfileTable(codecs)::apply);
        return new Dashboard(settings.cluster(), settings.topics(), codecs, settings.groupId(), judges);
    }
}
