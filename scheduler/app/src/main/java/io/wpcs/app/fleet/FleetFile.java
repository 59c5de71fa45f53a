package io.wpcs.app.fleet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wpcs.app.operator.IdSlips;
import io.wpcs.app.operator.SettingArguments;
import io.wpcs.app.profile.UnknownProfile;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Document;
import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.files.TextFile;
import io.wpcs.files.profile.CurveOptions;
import io.wpcs.files.profile.ProfileDocument;
import io.wpcs.operations.accesspoints.SettingsWarnings;
import io.wpcs.operations.fleet.FleetSettings;
import io.wpcs.operations.fleet.StoredFleet;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Ids;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A fleet's file, read and checked. Each fault is a {@link BadInputException} that names its line. */
final class FleetFile {
    static final String PROFILES = "profiles";
    static final String ACCESS_POINTS = "accessPoints";

    /** A section whose name starts like this only holds YAML's anchors. */
    private static final String FOR_ANCHORS = "x-";

    private final FleetSettings wanted = new FleetSettings(new TreeMap<>(), new TreeMap<>());
    private final Map<String, Place> places = new HashMap<>();
    private final Place whole;

    FleetFile(Path path, Consumer<String> notes) {
        Document document;
        try (TextFile file = TextFile.open(path)) {
            document = Document.read(file);
            whole = cause -> new BadInputException(file.name() + ": " + cause);
        }
        Path folder = requireNonNullElse(path.getParent(), Path.of("."));
        ProfileDocument profiles = new ProfileDocument(folder, FleetFile::curveOptions, notes);
        Map<String, Document.Entry> sections = sections(document);
        entriesOf(sections.get(PROFILES)).forEach(entry -> wanted.profiles().put(entry.name(), profiles.read(entry)));
        entriesOf(sections.get(ACCESS_POINTS)).forEach(this::readAccessPoint);
    }

    FleetSettings wanted() {
        return wanted;
    }

    /**
     * Checks what depends on the deployment.
     *
     * @return warnings of likely slips
     */
    List<String> checkAgainst(StoredFleet stored, boolean prune) {
        Set<String> profiles = new HashSet<>(stored.now().profiles().keySet());
        profiles.addAll(wanted.profiles().keySet());
        if (profiles.size() > ProfileTable.MAX_PROFILES) {
            throw whole.error("with the stored ones there would be " + profiles.size() + " profiles, and the most is "
                    + ProfileTable.MAX_PROFILES + "; remove some first");
        }
        profiles.removeIf(name -> prune && !wanted.profiles().containsKey(name));

        Map<String, List<String>> idsByWarning = new LinkedHashMap<>();
        wanted.accessPoints().forEach((id, values) -> {
            AppliedSettings applied = applied(id, values, stored, profiles);
            Stream.of(
                            SettingsWarnings.of(applied).stream(),
                            SettingsWarnings.overlapAtChange(stored.applied(id), applied).stream()
                                    .filter(warning ->
                                            stored.now().accessPoints().containsKey(id)),
                            Ids.oddity(id).map(oddity -> "the id " + oddity).stream(),
                            IdSlips.looksLikePattern(id) ? Stream.of(IdSlips.NO_PATTERN) : Stream.<String>empty())
                    .flatMap(warnings -> warnings)
                    .forEach(warning -> idsByWarning
                            .computeIfAbsent(warning, first -> new ArrayList<>())
                            .add(id));
        });
        List<String> warnings = new ArrayList<>();
        idsByWarning.forEach((warning, ids) -> warnings.add(Ids.listed(ids) + ": " + warning));
        Optional.ofNullable(stored.schedulers().reports().defaultProfile())
                .filter(name -> !profiles.contains(name))
                .ifPresent(name -> warnings.add("the schedulers' " + UnknownProfile.asDefault(name, profiles)));
        return warnings;
    }

    private AppliedSettings applied(String id, Map<String, Object> values, StoredFleet stored, Set<String> profiles) {
        Place place = cause -> requireNonNull(places.get(id)).error("access point " + Names.quote(id) + ": " + cause);
        if (values.get("defaultProfile") instanceof String name && !profiles.contains(name)) {
            throw place.error(
                    stored.now().profiles().containsKey(name)
                            ? "--prune would remove its defaultProfile " + Names.quote(name) + "; add that to the file"
                            : UnknownProfile.asDefault(name, profiles));
        }
        try {
            return stored.schedulers().with(values);
        } catch (IllegalArgumentException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }

    private static Map<String, Document.Entry> sections(Document document) {
        List<String> known = List.of(PROFILES, ACCESS_POINTS);
        Map<String, Document.Entry> sections = new HashMap<>();
        for (Document.Entry entry : document.entries("the file")) {
            Optional<String> name = known.stream()
                    .filter(section -> Names.fold(section).equals(Names.fold(entry.name())))
                    .findFirst();
            if (name.isEmpty() && !entry.name().startsWith(FOR_ANCHORS)) {
                throw entry.place()
                        .error("the file has no section " + Names.quote(entry.name()) + "; "
                                + Names.hint(entry.name(), known, "sections"));
            }
            if (name.isPresent() && sections.put(name.get(), entry) != null) {
                throw entry.place().error(name.get() + " is given twice");
            }
        }
        if (sections.isEmpty()) {
            throw document.place().error("the file has neither profiles nor accessPoints");
        }
        return sections;
    }

    private static Collection<Document.Entry> entriesOf(Document.@Nullable Entry section) {
        return section == null ? List.of() : section.value().entries(section.name());
    }

    private void readAccessPoint(Document.Entry accessPoint) {
        String id = accessPoint.name();
        if (id.isEmpty() || !Ids.isText(id)) {
            throw accessPoint.place().error("an id must be some text, with no NUL or broken Unicode");
        }
        String what = "access point " + Names.quote(id);
        Map<String, Object> values = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (Document.Entry entry : accessPoint.value().entries(what)) {
            String text = entry.value().text(entry.name());
            try {
                String key = SettingArguments.key(entry.name());
                if (!seen.add(key)) {
                    throw new BadInputException(key + " is given twice");
                }
                if (!entry.value().isNull()) {
                    // A profile's name keeps even the spaces around it, or an export would not come back the same.
                    SettingArguments.value(key, text, what)
                            .ifPresent(value -> values.put(key, key.equals("defaultProfile") ? text : value));
                }
            } catch (BadInputException e) {
                throw entry.place().error(String.valueOf(e.getMessage()));
            }
        }
        wanted.accessPoints().put(id, values);
        places.put(id, accessPoint.place());
    }

    private static CurveOptions curveOptions(List<String> arguments, Place place) {
        CurveOptions options = new CurveOptions();
        try {
            new CommandLine(options)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .parseArgs(arguments.toArray(String[]::new));
            return options;
        } catch (CommandLine.ParameterException e) {
            throw place.error(
                    "harvester takes file, and the options of a curve in 'wpcs help profile set': " + e.getMessage());
        }
    }
}
