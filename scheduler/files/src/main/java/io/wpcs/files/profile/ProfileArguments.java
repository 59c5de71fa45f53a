package io.wpcs.files.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.files.BadInputException;
import io.wpcs.files.JsonCursor;
import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.files.TextFile;
import io.wpcs.optimizer.Harvester;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the arguments of {@code profile set} into one edit. Each is {@code KEY=VALUE}, a profile in JSON, or a curve in CSV.
 *
 * @param name of the profile to set
 */
public record ProfileArguments(
        String name, CurveOptions curve, @Nullable Charset encoding, Consumer<String> notes) {
    private static final Place COMMAND_LINE = BadInputException::new;

    public ProfileEdit read(List<String> arguments) {
        ProfileEdit edit = new ProfileEdit();
        boolean sawTable = false;
        for (String argument : arguments) {
            String[] sides = argument.split("=", 2);
            if (sides.length == 2 && !Files.exists(Path.of(argument))) {
                sawTable |= assign(edit, ProfileEdit.key(sides[0], COMMAND_LINE), Names.strip(sides[1]));
            } else if (FieldNames.find(argument).isPresent() && !Files.exists(Path.of(argument))) {
                throw new BadInputException(argument + " needs a value: write " + argument + "=VALUE, with no spaces");
            } else {
                sawTable |= readFile(edit, Path.of(argument), false);
            }
        }
        if (!sawTable && curve.isAnyGiven()) {
            throw new BadInputException("the options of a curve need a CSV file that holds one");
        }
        return edit;
    }

    /** Returns whether it read a table. */
    private boolean assign(ProfileEdit edit, String key, String value) {
        if (value.isEmpty()) {
            edit.drop(key);
        } else if (!key.equals(ProfileEdit.HARVESTER)) {
            edit.set(key, number(key, value), COMMAND_LINE);
        } else if (value.startsWith("[")) {
            readPoints(edit, TextFile.of(key, value.getBytes(UTF_8)));
        } else {
            return readFile(edit, Path.of(value), true);
        }
        return false;
    }

    /** Returns whether it was a table. */
    private boolean readFile(ProfileEdit edit, Path path, boolean curveOnly) {
        try (TextFile file = TextFile.open(path, encoding)) {
            if (!JsonCursor.recognizes(file)) {
                edit.setCurve(CurveFile.read(file, curve, notes));
                return true;
            }
            if (curveOnly
                    || JsonCursor.firstField(file, ProfileJson.POINT_FIELDS).isPresent()) {
                readPoints(edit, file);
            } else {
                edit.add(choose(file, ProfileFiles.inJson(file)));
            }
            return false;
        }
    }

    private ProfileEdit choose(TextFile file, Map<String, ProfileEdit> found) {
        ProfileEdit named = found.get(name);
        if (named != null) {
            return named;
        }
        if (found.size() != 1) {
            String others = found.isEmpty() ? "" : " " + Names.quote(name) + ", only " + found.keySet();
            throw new BadInputException(file.name() + ": holds no profile" + others);
        }
        Map.Entry<String, ProfileEdit> only = found.entrySet().iterator().next();
        if (!only.getKey().equals(ProfileJson.UNNAMED)) {
            notes.accept(
                    file.name() + ": its profile " + Names.quote(only.getKey()) + " is copied to " + Names.quote(name));
        }
        return only.getValue();
    }

    private static void readPoints(ProfileEdit edit, TextFile file) {
        JsonCursor json = new JsonCursor(file);
        ProfileJson reader = new ProfileJson(json);
        List<Harvester.Point> points = new ArrayList<>();
        json.forEachValue(() -> points.add(reader.readPoint()));
        edit.setCurve(points, cause -> new BadInputException(file.name() + ": " + cause));
    }

    private static double number(String key, String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    key + " must be a number in SI units, such as 0.002 or 2e-3, not " + Names.quote(text), e);
        }
    }
}
