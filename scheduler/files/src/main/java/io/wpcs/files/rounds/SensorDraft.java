package io.wpcs.files.rounds;

import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.files.profile.FieldNames;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.Round;
import io.wpcs.planner.SensorField;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A sensor while its fields are read. It remembers where they stood, so that a refusal can point there. */
final class SensorDraft {
    static final String ID = "sensorId";
    static final String PROFILE = "profile";

    private final Map<SensorField, Double> values = new HashMap<>();
    private final Place start;
    private @Nullable String id;
    private @Nullable String profileName;
    private Place idPlace;
    private Place profilePlace;

    SensorDraft(Place start) {
        this.start = start;
        this.idPlace = start;
        this.profilePlace = start;
    }

    void id(String id, Place place) {
        if (id.isEmpty()) {
            throw place.error(ID + " is empty");
        }
        this.id = id;
        idPlace = place;
    }

    void profile(String name, Place place) {
        profileName = name;
        profilePlace = place;
    }

    void set(SensorField field, double value, Place place) {
        if (field.isGain() && values.keySet().stream().anyMatch(SensorField::isGain)) {
            throw place.error(SensorField.GAIN.key() + " is given twice");
        }
        values.put(field, FieldNames.check(field, value, place));
    }

    /** Joins it with its profile as the scheduler would, and adds it to its round. */
    void addTo(Round round, Map<String, Profile> profiles) {
        if (id == null) {
            throw start.error(ID + " is missing");
        }
        Report report;
        try {
            report = Report.of(id, profileName, round.start(), values);
        } catch (IllegalArgumentException e) {
            throw start.error(String.valueOf(e.getMessage()));
        }
        String name = report.profileName(round.settings());
        Profile profile = name == null ? null : profiles.get(name);
        String fault = report.fault(profile, round.settings(), true);
        if (fault != null) {
            throw profilePlace.error(RoundInputs.reworded(fault));
        }
        if (!round.reports().put(report, profile)) {
            throw idPlace.error(ID + " " + Names.quote(id) + " occurs twice in this round");
        }
    }
}
