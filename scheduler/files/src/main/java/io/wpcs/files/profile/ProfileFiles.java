package io.wpcs.files.profile;

import io.wpcs.files.BadInputException;
import io.wpcs.files.JsonCursor;
import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.files.TextFile;
import io.wpcs.planner.Profile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads whole profiles from files, by name. */
public final class ProfileFiles {
    private ProfileFiles() {}

    /** Reads JSON and CSV files, and each folder's JSON files. A profile with no name takes its file's. */
    public static Map<String, Profile> read(List<Path> paths, @Nullable Charset encoding) {
        Map<String, Profile> profiles = new LinkedHashMap<>();
        for (Path path : paths.stream().flatMap(ProfileFiles::filesOf).toList()) {
            try (TextFile file = TextFile.open(path, encoding)) {
                Place place = cause -> new BadInputException(file.name() + ": " + cause);
                Map<String, ProfileEdit> found = JsonCursor.recognizes(file) ? inJson(file) : ProfileCsv.read(file);
                if (found.isEmpty()) {
                    throw place.error("there are no profiles in it");
                }
                String stem = String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
                found.forEach((written, edit) -> {
                    String name = written.equals(ProfileJson.UNNAMED) ? stem : written;
                    if (profiles.put(name, edit.alone(name, place)) != null) {
                        throw place.error("the profile " + Names.quote(name) + " is given twice");
                    }
                });
            }
        }
        return profiles;
    }

    /** Reads the object at the cursor, which holds profiles by name. */
    public static Map<String, Profile> read(JsonCursor json) throws IOException {
        Place place = json.place();
        ProfileJson reader = new ProfileJson(json);
        reader.readByName();
        Map<String, Profile> profiles = new LinkedHashMap<>();
        reader.profiles().forEach((name, edit) -> profiles.put(name, edit.alone(name, place)));
        return profiles;
    }

    static Map<String, ProfileEdit> inJson(TextFile file) {
        JsonCursor json = new JsonCursor(file);
        ProfileJson reader = new ProfileJson(json);
        json.forEachValue(reader::readAny);
        return reader.profiles();
    }

    private static Stream<Path> filesOf(Path path) {
        if (!Files.isDirectory(path)) {
            return Stream.of(path);
        }
        try (Stream<Path> inside = Files.list(path)) {
            List<Path> files = inside.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new BadInputException(path + ": holds no .json file");
            }
            return files.stream();
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot be listed", e);
        }
    }
}
