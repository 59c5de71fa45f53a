package io.wpcs.app.solve;

import io.wpcs.app.files.Names;
import io.wpcs.app.files.Place;
import io.wpcs.app.profile.SensorField;
import io.wpcs.optimizer.Sensor;
import io.wpcs.pipeline.feedback.SensorReport;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.schemas.internal.FeedbackFields;
import io.wpcs.schemas.v2.SensorFeedback;
import java.util.Map;

/** A sensor while its fields are read. It remembers where they stood, so that a refusal can point there. */
final class SensorDraft {
    static final String ID = "sensorId";
    static final String PROFILE = "profile";

    private final SensorFeedback feedback = new SensorFeedback();
    private final Place start;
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
        feedback.setSensorId(id);
        idPlace = place;
    }

    void profile(String name, Place place) {
        feedback.setProfile(name);
        profilePlace = place;
    }

    void set(SensorField field, double value, Place place) {
        if (field.isGain() && (feedback.getChannelGain() != null || feedback.getChannelGainDb() != null)) {
            throw place.error(field.quantity().key() + " is given twice");
        }
        feedback.put(field.key(), field.check(value, place));
    }

    /**
     * Joins it with its profile as the scheduler would, and adds it to its round.
     *
     * @param round the sensors so far, by id
     * @param used the profiles that they use, by name
     */
    void addTo(
            Map<String, Sensor> round,
            Map<String, Profile> used,
            AppliedSettings settings,
            Map<String, Profile> profiles) {
        if (feedback.getSensorId() == null) {
            throw start.error(ID + " is missing");
        }
        Sensor sensor;
        try {
            SensorReport report = new SensorReport(new FeedbackFields().copy(feedback));
            String name = report.profileName(settings);
            Profile profile = name == null ? null : profiles.get(name);
            String fault = report.fault(profile, settings, true);
            if (fault != null) {
                throw profilePlace.error(SolveInputs.reworded(fault));
            }
            if (profile != null) {
                used.put(profile.name(), profile);
            }
            sensor = report.toSensor(settings, profiles);
        } catch (IllegalArgumentException e) {
            throw start.error(String.valueOf(e.getMessage()));
        }
        if (round.putIfAbsent(sensor.sensorId(), sensor) != null) {
            throw idPlace.error(ID + " " + Names.quote(sensor.sensorId()) + " occurs twice in this round");
        }
    }
}
