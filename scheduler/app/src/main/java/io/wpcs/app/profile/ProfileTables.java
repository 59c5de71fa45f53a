package io.wpcs.app.profile;

import io.wpcs.app.command.Terminal;
import io.wpcs.files.profile.ProfileEdit;
import io.wpcs.optimizer.Harvester;
import io.wpcs.planner.Profile;
import io.wpcs.planner.SensorField;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Prints profiles for people. */
final class ProfileTables {
    private static final MathContext DIGITS = new MathContext(6);

    private ProfileTables() {}

    /** A row for each profile, with the constants that any of them gives. */
    static void printAll(Collection<Profile> profiles, PrintWriter out) {
        if (profiles.isEmpty()) {
            out.println("There are no profiles. 'wpcs profile set NAME FILE' adds one.");
            return;
        }
        List<SensorField> shown = SensorField.CONSTANTS.stream()
                .filter(quantity -> profiles.stream().anyMatch(profile -> profile.gives(quantity)))
                .toList();
        List<String> header = new ArrayList<>(List.of("profile"));
        shown.forEach(quantity -> header.add(quantity.key()));
        header.add(ProfileEdit.HARVESTER);
        List<List<String>> rows = new ArrayList<>(List.of(header));
        for (Profile profile : profiles) {
            List<String> row = new ArrayList<>(List.of(profile.name()));
            shown.forEach(quantity -> row.add(profile.gives(quantity) ? number(profile.value(quantity)) : "-"));
            row.add(curveInBrief(profile));
            rows.add(row);
        }
        Terminal.printTable(out, rows, column -> column > 0 && column <= shown.size());
    }

    /** Every constant, with what holds where the profile has none, and the curve. */
    static void printOne(Profile profile, PrintWriter out) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("profile", profile.name())));
        SensorField.CONSTANTS.forEach(quantity -> rows.add(List.of(quantity.key(), describe(profile, quantity))));
        rows.add(List.of(ProfileEdit.HARVESTER, curveInBrief(profile)));
        Terminal.printTable(out, rows, column -> false);
        Harvester harvester = profile.harvester();
        if (harvester != null) {
            List<List<String>> points = new ArrayList<>(List.of(List.of("input (dBm)", "efficiency (%)")));
            harvester
                    .points()
                    .forEach(point -> points.add(List.of(number(point.inputDbm()), number(100 * point.efficiency()))));
            out.println();
            Terminal.printTable(out, points, column -> true);
        }
    }

    private static String describe(Profile profile, SensorField quantity) {
        if (profile.gives(quantity)) {
            return number(profile.value(quantity)) + " " + quantity.unit();
        }
        if (quantity.required()) {
            return "not set: each report must give it";
        }
        return Double.isFinite(quantity.byDefault()) ? "not set, so " + number(quantity.byDefault()) : "not set";
    }

    private static String curveInBrief(Profile profile) {
        Harvester harvester = profile.harvester();
        if (harvester == null) {
            return "none";
        }
        List<Harvester.Point> points = harvester.points();
        return points.size() + (points.size() == 1 ? " point" : " points") + " from "
                + number(points.get(0).inputDbm()) + " dBm";
    }

    private static String number(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
        return rounded.scale() < 0 && Math.abs(value) < 1e6
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT).replace("+", "");
    }
}
