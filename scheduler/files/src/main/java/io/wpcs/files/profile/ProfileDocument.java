package io.wpcs.files.profile;

import io.wpcs.files.BadInputException;
import io.wpcs.files.Document;
import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.optimizer.Harvester;
import io.wpcs.planner.Profile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Reads profiles that are part of a larger file. A {@code harvester} is a list of points, the name of a file that holds the
 * curve, or that name as {@code file} beside some {@link CurveOptions}.
 *
 * @param folder from which a curve's file is found
 * @param options parses the options, given as on a command line
 */
public record ProfileDocument(
        Path folder, BiFunction<List<String>, Place, CurveOptions> options, Consumer<String> notes) {
    public Profile read(Document.Entry profile) {
        ProfileEdit edit = new ProfileEdit();
        Set<String> seen = new HashSet<>();
        for (Document.Entry entry : profile.value().entries("the profile " + Names.quote(profile.name()))) {
            String key =
                    Names.fold(entry.name()).equals("name") ? "name" : ProfileEdit.key(entry.name(), entry.place());
            if (!seen.add(key)) {
                throw entry.place().error(key + " is given twice");
            }
            if (!entry.value().isNull()) {
                read(profile.name(), key, entry.value(), edit);
            }
        }
        return edit.alone(profile.name(), profile.place());
    }

    private void read(String name, String key, Document value, ProfileEdit edit) {
        if (key.equals("name")) {
            if (!value.text(key).equals(name)) {
                throw value.place().error("the profile " + Names.quote(name) + " has another name inside");
            }
        } else if (!key.equals(ProfileEdit.HARVESTER)) {
            edit.set(key, value.number(key), value.place());
        } else if (value instanceof Document.Items points) {
            edit.setCurve(points.items().stream().map(ProfileDocument::point).toList(), value.place());
        } else {
            edit.add(curveInFile(name, value));
        }
    }

    private static Harvester.Point point(Document point) {
        Map<String, Double> values = new HashMap<>();
        Collection<Document.Entry> entries = point.entries("a harvester's point");
        entries.forEach(
                entry -> values.put(Names.fold(entry.name()), entry.value().number(entry.name())));
        Double inputDbm = values.get("inputdbm");
        Double efficiency = values.get("efficiency");
        if (inputDbm == null || efficiency == null || entries.size() > 2) {
            throw point.place().error("a harvester's point needs inputDbm and efficiency, and nothing else");
        }
        return ProfileJson.point(inputDbm, efficiency, point.place());
    }

    private ProfileEdit curveInFile(String name, Document harvester) {
        String file = harvester instanceof Document.Text ? harvester.text(ProfileEdit.HARVESTER) : "";
        List<String> arguments = new ArrayList<>();
        if (harvester instanceof Document.Entries entries) {
            for (Document.Entry entry : entries.all()) {
                if (entry.name().equals("file")) {
                    file = entry.value().text("file");
                } else {
                    (entry.value() instanceof Document.Items list ? list.items() : List.of(entry.value()))
                            .forEach(value -> arguments.add("--" + entry.name() + "=" + value.text(entry.name())));
                }
            }
        }
        if (file.isBlank() || file.contains("\0")) {
            throw harvester.place().error("harvester needs a list of points, or the name of a file that holds them");
        }
        CurveOptions curve = options.apply(arguments, harvester.place());
        try {
            return new ProfileArguments(name, curve, null, notes)
                    .read(List.of(ProfileEdit.HARVESTER + "=" + folder.resolve(file)));
        } catch (BadInputException e) {
            String cause = String.valueOf(e.getMessage());
            throw harvester
                    .place()
                    .error(cause
                            + (cause.contains(" --")
                                    ? " (here, an option is written as in harvester: {file: NAME, frequency: 915})"
                                    : ""));
        }
    }
}
