package io.wpcs.files.profile;

import io.wpcs.files.JsonCursor;
import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.optimizer.Harvester;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads profiles in JSON. An object is one profile, which may have a {@code name}, or it holds several by name. */
final class ProfileJson {
    /** Stands for the name of a profile that has none. */
    static final String UNNAMED = "";

    static final List<String> POINT_FIELDS = List.of("inputDbm", "efficiency");

    private final JsonCursor json;
    private final Map<String, ProfileEdit> profiles = new LinkedHashMap<>();

    ProfileJson(JsonCursor json) {
        this.json = json;
    }

    /** Those that were read, by name. */
    Map<String, ProfileEdit> profiles() {
        return profiles;
    }

    /** Reads the object at the cursor, of either kind. */
    void readAny() throws IOException {
        Draft single = new Draft();
        json.forEachEntry("a profile", (name, place) -> {
            if (name.equals("profiles") && json.isObject()) {
                readByName();
            } else if (json.isObject() && !Names.fold(name).equals(ProfileEdit.HARVESTER)) {
                readNamed(name, place);
            } else {
                single.read(name, place);
            }
        });
        if (!single.seen.isEmpty()) {
            add(single.name == null ? UNNAMED : single.name, single.edit, single.start);
        }
    }

    /** Reads an object that holds profiles by name. */
    void readByName() throws IOException {
        json.forEachEntry("profiles", this::readNamed);
    }

    /** Reads an array of points. */
    List<Harvester.Point> readCurve() throws IOException {
        List<Harvester.Point> points = new ArrayList<>();
        json.forEachItem(ProfileEdit.HARVESTER, () -> points.add(readPoint()));
        return points;
    }

    Harvester.Point readPoint() throws IOException {
        Place start = json.place();
        Map<String, Double> values = new HashMap<>();
        json.forEachField("a harvester's point", POINT_FIELDS, name -> values.put(name, json.number(name)));
        Double inputDbm = values.get("inputDbm");
        Double efficiency = values.get("efficiency");
        if (inputDbm == null || efficiency == null) {
            throw start.error("a harvester's point needs both inputDbm and efficiency");
        }
        return point(inputDbm, efficiency, start);
    }

    static Harvester.Point point(double inputDbm, double efficiency, Place place) {
        if (efficiency > 1) {
            throw place.error("efficiency is " + efficiency + ", but must be from 0 to 1; 44% is 0.44");
        }
        return new Harvester.Point(inputDbm, efficiency);
    }

    private void readNamed(String name, Place place) throws IOException {
        Draft draft = new Draft();
        json.forEachEntry("the profile " + Names.quote(name), draft::read);
        if (name.isEmpty()) {
            throw place.error("a profile's name is empty");
        }
        if (draft.name != null && !draft.name.equals(name)) {
            throw place.error(
                    "the profile " + Names.quote(name) + " has another name inside: " + Names.quote(draft.name));
        }
        add(name, draft.edit, place);
    }

    private void add(String name, ProfileEdit edit, Place place) {
        if (profiles.put(name, edit) != null) {
            throw place.error(
                    name.equals(UNNAMED)
                            ? "there are several profiles, so each needs a name"
                            : "the profile " + Names.quote(name) + " is given twice");
        }
    }

    /** One profile while its fields are read. */
    private final class Draft {
        final Place start = json.place();
        final ProfileEdit edit = new ProfileEdit();
        final Set<String> seen = new HashSet<>();

        @Nullable
        String name;

        void read(String written, Place place) throws IOException {
            String key = Names.fold(written).equals("name") ? "name" : ProfileEdit.key(written, place);
            if (!seen.add(key)) {
                throw place.error(key + " is given twice");
            }
            Place value = json.place();
            if (key.equals("name")) {
                name = json.isNull() ? null : json.text(key);
            } else if (json.isNull()) {
                edit.drop(key);
            } else if (key.equals(ProfileEdit.HARVESTER)) {
                edit.setCurve(readCurve(), value);
            } else {
                edit.set(key, json.number(key), value);
            }
        }
    }
}
