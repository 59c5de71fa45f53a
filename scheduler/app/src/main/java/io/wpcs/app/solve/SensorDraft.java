package io.wpcs.app.solve;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.files.Names;
import io.wpcs.optimizer.InvalidQuantityException;
import io.wpcs.optimizer.Sensor;
import java.util.HashMap;
import java.util.Map;

/** A sensor while its fields are read. It remembers where each stood, so that a refusal can point there. */
final class SensorDraft {
    private final Sensor.Builder sensor = Sensor.builder();
    private final Map<String, Place> places = new HashMap<>();
    private final Place start;

    /** A place in a file. */
    interface Place {
        BadInputException error(String cause);
    }

    SensorDraft(Place start) {
        this.start = start;
    }

    void id(String id, Place place) {
        claim(SensorField.ID, place);
        sensor.sensorId(id);
    }

    void set(SensorField field, double value, Place place) {
        claim(field.quantity().label(), place);
        if (field == SensorField.CHANNEL_GAIN && value < 0) {
            throw place.error(
                    "channelGain is " + value + ", but must be from 0 to 1; if it is in dB, call it channelGainDb");
        }
        if (field == SensorField.CHANNEL_GAIN_DB && value > 0) {
            throw place.error(
                    "channelGainDb is " + value + ", but must be at most 0; a path loss of 30 dB is a gain of -30");
        }
        field.set(sensor, value);
    }

    /** Adds the finished sensor to those of its round, which are keyed by id. */
    void addTo(Map<String, Sensor> round) {
        Sensor finished;
        try {
            finished = sensor.build();
        } catch (InvalidQuantityException e) {
            throw places.getOrDefault(e.quantity(), start).error(String.valueOf(e.getMessage()));
        }
        if (round.putIfAbsent(finished.sensorId(), finished) != null) {
            throw places.getOrDefault(SensorField.ID, start)
                    .error("sensorId " + Names.quote(finished.sensorId()) + " occurs twice in this round");
        }
    }

    private void claim(String quantity, Place place) {
        if (places.put(quantity, place) != null) {
            throw place.error(quantity + " is given twice");
        }
    }
}
