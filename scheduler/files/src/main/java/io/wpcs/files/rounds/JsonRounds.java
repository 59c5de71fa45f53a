package io.wpcs.files.rounds;

import io.wpcs.files.JsonCursor;
import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.files.TextFile;
import io.wpcs.files.profile.FieldNames;
import io.wpcs.files.profile.ProfileFiles;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.SensorField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one round as JSON, an array of rounds, or one on each line. Only one round is in memory at a time. */
final class JsonRounds {
    private static final List<String> ROUND_FIELDS =
            List.of("accessPointId", "roundStart", "accessPoint", "profiles", "sensors");
    private static final List<String> SENSOR_FIELDS = Stream.concat(
                    Stream.of(SensorDraft.ID, SensorDraft.PROFILE),
                    SensorField.ALL.stream().map(SensorField::key))
            .toList();

    /** The end of the year 9999. Later times are in a smaller unit. */
    private static final double LATEST_START = 253_402_300_799_999.0;

    private final JsonCursor json;
    private final RoundInputs inputs;
    private final RoundAssembler assembler;
    private final Set<String> warned = new HashSet<>();

    /** One round while its fields are read, in any order. */
    private final class Draft {
        String accessPointId = RoundAssembler.UNNAMED;
        final List<RoundInputs.Setting> settings = new ArrayList<>();
        final Map<String, Profile> profiles = new HashMap<>(inputs.profiles());

        RoundAssembler.@Nullable Start start;

        @Nullable
        List<SensorDraft> sensors;
    }

    private JsonRounds(TextFile file, RoundInputs inputs) {
        this.json = new JsonCursor(file);
        this.inputs = inputs;
        this.assembler = new RoundAssembler(true);
    }

    static void read(TextFile file, RoundInputs inputs, Consumer<FileRound> rounds) {
        JsonRounds reader = new JsonRounds(file, inputs);
        reader.json.forEachValue(() -> rounds.accept(reader.round()));
    }

    private FileRound round() throws IOException {
        Place start = json.place();
        Draft round = new Draft();
        json.forEachField("a round", ROUND_FIELDS, name -> {
            switch (name) {
                case "accessPointId" -> round.accessPointId = accessPointId();
                case "accessPoint" -> json.forEachField(name, inputs.keys(), key -> round.settings.add(setting(key)));
                case "roundStart" -> round.start = start();
                case "profiles" -> addProfiles(round);
                default -> round.sensors = sensors();
            }
        });
        if (round.sensors == null) {
            throw start.error("the round has no field sensors");
        }
        return assembler.next(
                round.accessPointId,
                round.start,
                inputs.withOwn().apply(round.settings),
                round.profiles,
                round.sensors);
    }

    private RoundAssembler.@Nullable Start start() throws IOException {
        if (json.isNull()) {
            return null;
        }
        double millis = json.number("roundStart");
        if (millis != Math.rint(millis) || !(millis >= 0 && millis <= LATEST_START)) {
            throw json.place().error("roundStart is " + millis + ", but must be a whole number of epoch milliseconds");
        }
        return new RoundAssembler.Start((long) millis, json.place());
    }

    private String accessPointId() throws IOException {
        String id = json.text("accessPointId");
        if (id.isEmpty()) {
            throw json.place().error("accessPointId is empty");
        }
        return id;
    }

    /** Null unsets a key that has no default, such as a cap. For any other it is a value that went missing. */
    private RoundInputs.Setting setting(String key) throws IOException {
        boolean unsets = json.isNull() && !AppliedSettings.DEFAULT.values().containsKey(key);
        return new RoundInputs.Setting(key, unsets ? "" : json.scalar(key), json.describePlace());
    }

    private void addProfiles(Draft round) throws IOException {
        String place = json.describePlace();
        Map<String, Profile> own = json.isNull() ? Map.of() : ProfileFiles.read(json);
        own.forEach((name, profile) -> {
            Profile given = round.profiles.put(name, profile);
            if (given != null && !given.equals(profile) && warned.add(name)) {
                inputs.notes()
                        .accept(place + ": the profile " + Names.quote(name) + " here overrides that of --profiles");
            }
        });
    }

    private List<SensorDraft> sensors() throws IOException {
        List<SensorDraft> sensors = new ArrayList<>();
        json.forEachItem("sensors", () -> {
            SensorDraft sensor = new SensorDraft(json.place());
            json.forEachField("a sensor", SENSOR_FIELDS, name -> fill(sensor, name));
            sensors.add(sensor);
        });
        return sensors;
    }

    /** A null is a field that is not given. */
    private void fill(SensorDraft sensor, String name) throws IOException {
        if (json.isNull()) {
            return;
        }
        switch (name) {
            case SensorDraft.ID -> sensor.id(json.text(name), json.place());
            case SensorDraft.PROFILE -> sensor.profile(json.text(name), json.place());
            default -> sensor.set(FieldNames.find(name).orElseThrow(), json.number(name), json.place());
        }
    }
}
