package io.wpcs.app.solve;

import io.wpcs.app.files.JsonCursor;
import io.wpcs.app.files.Names;
import io.wpcs.app.files.Place;
import io.wpcs.app.files.TextFile;
import io.wpcs.app.profile.ProfileFiles;
import io.wpcs.app.profile.SensorField;
import io.wpcs.app.settings.Settings;
import io.wpcs.pipeline.settings.Profile;
import java.io.IOException;
import java.math.BigDecimal;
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
    private static final List<String> ROUND_FIELDS = List.of("accessPointId", "accessPoint", "profiles", "sensors");
    private static final List<String> SENSOR_FIELDS = Stream.concat(
                    Stream.of(SensorDraft.ID, SensorDraft.PROFILE),
                    SensorField.ALL.stream().map(SensorField::key))
            .toList();

    private final JsonCursor json;
    private final SolveInputs inputs;
    private final RoundAssembler assembler;
    private final Set<String> warned = new HashSet<>();

    /** One round while its fields are read, in any order. */
    private final class Draft {
        String accessPointId = RoundAssembler.UNNAMED;
        Settings settings = inputs.settings();
        final Map<String, Profile> profiles = new HashMap<>(inputs.profiles());

        @Nullable
        List<SensorDraft> sensors;
    }

    private JsonRounds(TextFile file, SolveInputs inputs) {
        this.json = new JsonCursor(file);
        this.inputs = inputs;
        this.assembler = new RoundAssembler(inputs, true);
    }

    static void read(TextFile file, SolveInputs inputs, Consumer<RoundToSolve> rounds) {
        JsonRounds reader = new JsonRounds(file, inputs);
        reader.json.forEachValue(() -> rounds.accept(reader.round()));
    }

    private RoundToSolve round() throws IOException {
        Place start = json.place();
        Draft round = new Draft();
        json.forEachField("a round", ROUND_FIELDS, name -> {
            switch (name) {
                case "accessPointId" -> round.accessPointId = accessPointId();
                case "accessPoint" -> json.forEachField(name, Settings.accessPointKeys(), key -> override(round, key));
                case "profiles" -> addProfiles(round);
                default -> round.sensors = sensors();
            }
        });
        if (round.sensors == null) {
            throw start.error("the round has no field sensors");
        }
        return assembler.next(round.accessPointId, round.settings, round.profiles, round.sensors);
    }

    private String accessPointId() throws IOException {
        String id = json.text("accessPointId");
        if (id.isEmpty()) {
            throw json.place().error("accessPointId is empty");
        }
        return id;
    }

    /** Null unsets a key that has no default, such as a cap. For any other it is a value that went missing. */
    private void override(Draft round, String key) throws IOException {
        String value = json.isNull() && Settings.defaults().text(key).isEmpty() ? "" : json.scalar(key);
        round.settings = round.settings.with(key, value, json.describePlace());
        Settings given = inputs.settings();
        boolean optionWins = key.equals("policy") && inputs.policy() != null;
        if (given.isSet(key)
                && !optionWins
                && !isSame(key, given.text(key), round.settings.text(key))
                && warned.add(key)) {
            inputs.notes()
                    .accept("%s: %s is %s here, which overrides %s from %s"
                            .formatted(
                                    json.describePlace(),
                                    key,
                                    shown(value),
                                    shown(given.text(key)),
                                    given.source(key)));
        }
    }

    private static boolean isSame(String key, String one, String other) {
        try {
            return new BigDecimal(one).compareTo(new BigDecimal(other)) == 0;
        } catch (NumberFormatException e) {
            return key.equals("defaultProfile")
                    ? one.equals(other)
                    : Names.fold(one).equals(Names.fold(other));
        }
    }

    private static String shown(String value) {
        return value.isEmpty() ? "unset" : value;
    }

    private void addProfiles(Draft round) throws IOException {
        String place = json.describePlace();
        Map<String, Profile> own = json.isNull() ? Map.of() : ProfileFiles.read(json);
        own.forEach((name, profile) -> {
            Profile given = round.profiles.put(name, profile);
            if (given != null && !given.record().equals(profile.record()) && warned.add("profile " + name)) {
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
            default -> sensor.set(SensorField.find(name).orElseThrow(), json.number(name), json.place());
        }
    }
}
