package io.wpcs.app.accesspoint;

import io.wpcs.app.command.Json;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.command.Wording;
import io.wpcs.app.settings.Settings;
import io.wpcs.files.Names;
import io.wpcs.operations.accesspoints.Activity;
import io.wpcs.operations.accesspoints.SettingsInForce;
import io.wpcs.operations.accesspoints.StoredSettings;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints access points' settings as tables, or as JSON. */
record AccessPointOutput(PrintWriter out, boolean json) {
    private static final String OWN = "access point";
    private static final String INHERITED = "(scheduler's)";

    private record Listed(
            String accessPointId,
            Map<String, Object> settings,
            boolean reported,
            Activity.@Nullable LastRound lastRound,
            @Nullable String ignored) {}

    private record Sourced(@Nullable Object value, String source) {}

    private record Shown(String accessPointId, Map<String, Sourced> settings) {}

    private record Changed(String accessPointId, Map<String, Object> settings, Map<String, Object> before) {}

    void printAll(StoredSettings stored, Activity activity) {
        List<Listed> all = Stream.concat(stored.ids().stream(), activity.reporting().stream())
                .distinct()
                .sorted()
                .map(id -> new Listed(
                        id,
                        stored.own(id),
                        activity.reporting().contains(id),
                        activity.lastRounds().get(id),
                        stored.faults().get(id)))
                .toList();
        if (json) {
            all.forEach(one -> Json.print(out, one));
        } else if (all.isEmpty()) {
            out.println("No access point has settings or has reported.");
        } else {
            long nowMs = System.currentTimeMillis();
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("ACCESS POINT", "LAST ROUND", "SENSORS", "SERVED", "OWN SETTINGS"));
            all.forEach(one -> rows.add(row(one, nowMs)));
            Terminal.printTable(out, rows, column -> column == 2 || column == 3);
        }
    }

    /** Where no scheduler has told its settings, the command's own stand in. */
    void printOne(String id, Map<String, Object> own, SettingsInForce inForce, Settings local) {
        Map<String, Object> localValues = local.ofAccessPoints().values();
        Map<String, Sourced> settings = new LinkedHashMap<>();
        for (String key : Settings.accessPointKeys()) {
            SettingsInForce.Value value = inForce.of(key, own);
            settings.put(
                    key,
                    switch (value.source()) {
                        case ACCESS_POINT -> new Sourced(value.value(), OWN);
                        case SCHEDULER -> new Sourced(value.value(), "scheduler");
                        case DEFAULT ->
                            inForce.schedulers().isEmpty()
                                    ? new Sourced(localValues.get(key), local.source(key))
                                    : new Sourced(value.value(), "default");
                    });
        }
        if (json) {
            Json.print(out, new Shown(id, settings));
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("SETTING", "VALUE", "SOURCE"));
        settings.forEach((key, one) -> rows.add(List.of(key, Wording.value(one.value()), one.source())));
        Terminal.printTable(out, rows, column -> false);
    }

    /** Shows what was kept too, and the old values, by which a change can be taken back. */
    void printChange(String id, Map<String, Object> before, Map<String, Object> after) {
        if (json) {
            Json.print(out, new Changed(id, after, before));
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("SETTING", "NOW", "BEFORE"));
        Settings.accessPointKeys().stream()
                .filter(key -> before.containsKey(key) || after.containsKey(key))
                .forEach(key -> rows.add(List.of(
                        key,
                        Wording.value(after.getOrDefault(key, INHERITED)),
                        Objects.equals(before.get(key), after.get(key))
                                ? "the same"
                                : Wording.value(before.getOrDefault(key, INHERITED)))));
        if (rows.size() > 1) {
            Terminal.printTable(out, rows, column -> false);
        }
        if (after.isEmpty()) {
            out.println(Terminal.printable(Names.quote(id) + " now has the scheduler's settings."));
        }
    }

    private static List<String> row(Listed one, long nowMs) {
        Activity.LastRound last = one.lastRound();
        String settings = (one.settings().isEmpty() ? "-" : Wording.assignments(one.settings()))
                + (one.ignored() == null ? "" : " (newest record ignored)");
        return last == null
                ? List.of(one.accessPointId(), one.reported() ? "none decided" : "no reports", "-", "-", settings)
                : List.of(
                        one.accessPointId(),
                        Wording.ago(last.roundEnd(), nowMs),
                        Wording.count(last.sensors()),
                        Wording.count(last.served()),
                        settings);
    }
}
