package io.wpcs.app.solve;

import io.wpcs.app.files.TextFile;
import io.wpcs.app.settings.Settings;
import io.wpcs.optimizer.Sensor;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one round as JSON, an array of rounds, or one on each line. Only one round is in memory at a time. */
final class JsonRounds {
    private static final List<String> ROUND_FIELDS = List.of("accessPointId", "accessPoint", "sensors");
    private static final Pattern JSON_START =
            Pattern.compile("(?:\\s++|//.*+|/\\*(?s:.*?)\\*/)*+(?:\\z|\\{|\\[\\s*+(?:[{\\[\\]/]|\\z))");
    private static final int PEEKED_CHARS = 4096;

    private final JsonCursor json;
    private Settings settings;
    private String accessPointId = Round.UNNAMED;
    private @Nullable List<Sensor> sensors;

    private JsonRounds(JsonCursor json, Settings settings) {
        this.json = json;
        this.settings = settings;
    }

    /** Goes by the content, since standard input has no name and a name may mislead. An empty file is JSON with no rounds. */
    static boolean recognizes(TextFile file) {
        return file.peek(1).equals("{")
                || JSON_START.matcher(file.peek(PEEKED_CHARS)).lookingAt();
    }

    static void read(TextFile file, Settings settings, Consumer<Round> rounds) {
        JsonCursor json = new JsonCursor(file);
        json.forEachValue(() -> rounds.accept(new JsonRounds(json, settings).round()));
    }

    private Round round() throws IOException {
        SensorDraft.Place start = json.place();
        json.forEachField("a round", ROUND_FIELDS, name -> {
            switch (name) {
                case "accessPointId" -> accessPointId = accessPointId();
                case "accessPoint" -> json.forEachField(name, Settings.accessPointKeys(), this::override);
                default -> sensors = sensors();
            }
        });
        if (sensors == null) {
            throw start.error("the round has no field sensors");
        }
        return new Round(accessPointId, settings, sensors);
    }

    private String accessPointId() throws IOException {
        String id = json.text("accessPointId");
        if (id.isEmpty()) {
            throw json.place().error("accessPointId is empty");
        }
        return id;
    }

    /** Null means no cap. For any other quantity it is a value that went missing, not a wish for the default. */
    private void override(String name) throws IOException {
        String value = json.isNull() && name.equals("maxBeamPower") ? "" : json.text(name);
        settings = settings.with(name, value, json.describePlace());
    }

    private List<Sensor> sensors() throws IOException {
        Map<String, Sensor> byId = new LinkedHashMap<>();
        json.forEachItem("sensors", () -> {
            SensorDraft sensor = new SensorDraft(json.place());
            json.forEachField("a sensor", SensorField.NAMES, name -> fill(sensor, name));
            sensor.addTo(byId);
        });
        return List.copyOf(byId.values());
    }

    private void fill(SensorDraft sensor, String name) throws IOException {
        if (name.equals(SensorField.ID)) {
            sensor.id(json.text(name), json.place());
            return;
        }
        SensorField field = SensorField.find(name).orElseThrow();
        if (!(field.isOptional() && json.isNull())) {
            sensor.set(field, json.number(name), json.place());
        }
    }
}
